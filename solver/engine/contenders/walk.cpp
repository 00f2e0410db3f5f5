#include "solver/engine/contenders/walk.hpp"

namespace orbical {

std::optional<std::uint32_t> seed_for_walks(const Options& options) {
  // Only a solver knows what a configuration and the settings come to.
  const Cadical configured(options.cadical);
  if (configured.option("walk") == 0) return std::nullopt;
  return configured.option("seed");
}

Outcome Walk::advance(std::uint64_t work) {
  const std::uint64_t price = race_.findings.lifted ? shares::kPriceOfWalkOnEncodings : 1;
  work /= price;
  // A walk on a larger formula is not worth the memory.
  constexpr std::uint64_t kMostSetUpWork = 28'000'000;
  const Formula& input = race_.problem.formula;
  const std::uint64_t before = search_ ? search_->work() : 0;
  if (!search_) {
    const std::uint64_t set_up = LocalSearch::set_up_work(input);
    if (set_up > kMostSetUpWork) return Outcome::State::kDropsOut;
    if (work < 2 * set_up + Budget::kPollInterval) return Outcome::State::kWaits;
    const std::optional<std::uint32_t> seed = seed_for_walks(race_.options);
    if (!seed) return Outcome::State::kDropsOut;
    search_.emplace(input, *seed);
  }
  while (search_->work() + Budget::kPollInterval <= before + work && !race_.should_stop()) {
    std::optional<Model> model = search_->run_until(search_->work() + Budget::kPollInterval);
    if (!model) continue;
    require_model(input, *model);
    Outcome found = Outcome::ending(Answer::kSatisfiable, Source::kLocalSearch, nullptr);
    found.model = std::move(*model);
    return found;
  }
  Outcome outcome;
  outcome.charge = price * (search_->work() - before);
  return outcome;
}

}  // namespace orbical
