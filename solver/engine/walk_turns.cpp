#include "solver/engine/walk_turns.hpp"

namespace orbical {
namespace {

/// A walk on a larger formula is not worth the memory.
constexpr std::uint64_t kMostSetUpWork = 28'000'000;

}  // namespace

WalkTurns::WalkTurns(const Problem& problem, const Options& options,
                     std::function<bool()> stop_requested, Statistics& statistics)
    : problem_(problem),
      options_(options),
      stop_requested_(std::move(stop_requested)),
      statistics_(statistics),
      wants_turns_(LocalSearch::set_up_work(problem.formula) <= kMostSetUpWork) {}

void WalkTurns::run_until(std::uint64_t work) try {
  if (!wants_turns_) return;
  if (!search_) {
    if (work < 2 * LocalSearch::set_up_work(problem_.formula) + Budget::kPollInterval) return;
    // Only a solver knows what a configuration and the settings come to.
    const Cadical configured(options_.cadical);
    wants_turns_ = configured.option("walk") != 0;
    if (!wants_turns_) return;
    search_.emplace(problem_.formula, configured.option("seed"));
  }
  while (wants_turns_ && search_->work() + Budget::kPollInterval <= work && !stop_requested_()) {
    std::optional<Model> model = search_->run_until(search_->work() + Budget::kPollInterval);
    if (!model) continue;
    auto attempt =
        std::make_unique<Attempt>(problem_, options_, Attempt::Writes::kToSpool, statistics_);
    attempt->accept(std::move(*model));
    attempt_ = std::move(attempt);
    wants_turns_ = false;
  }
} catch (const std::bad_alloc&) {
  wants_turns_ = false;
  search_.reset();
}

}  // namespace orbical
