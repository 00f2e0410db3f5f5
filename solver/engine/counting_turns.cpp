#include "solver/engine/counting_turns.hpp"

#include "solver/engine/share.hpp"

namespace orbical {
namespace {

constexpr Share kShare{.early_price = 20, .late_price = 32, .early_work = 160'000'000};
/// Small arguments end within it.
constexpr std::uint64_t kCountingHeadStart = 600'000;
constexpr std::uint64_t kLastTurn = 12'000'000;
/// It holds no copy of a large formula before it can do more than read it.
constexpr std::uint64_t kLeastWorkPerLiteral = 6;

}  // namespace

CountingTurns::CountingTurns(const Problem& problem, const Options& options,
                             std::function<bool()> stop_requested, Statistics& statistics)
    : problem_(problem),
      options_(options),
      stop_requested_(std::move(stop_requested)),
      statistics_(statistics),
      counting_(problem.formula, options.breaking, [this] { return poll(); }),
      wants_turns_(options.breaking.tries_counting() &&
                   stage_megabytes(problem.formula) <= options.breaking.memory_megabytes),
      coroutine_([this] { run(); }) {}

void CountingTurns::keep_up_with(std::uint64_t others_work) {
  run_until(kCountingHeadStart + kShare.earned_by(others_work));
}

void CountingTurns::take_last_turn() {
  run_until(statistics_.counting_work + kLastTurn);
  // One more resumption lets it give its memory back.
  if (std::exchange(wants_turns_, false) && statistics_.counting_work > 0) coroutine_.resume();
}

/// What the stage's pass used says nothing of the input, where the same argument often holds.
std::optional<std::vector<ClauseIndex>> CountingTurns::core() {
  seeks_core_ = true;
  if (statistics_.breaking.tally) take_last_turn();
  if (!found_ || !coroutine_.finished()) return std::nullopt;
  return counting_.core();
}

void CountingTurns::run_until(std::uint64_t work) {
  if (work < kLeastWorkPerLiteral * problem_.formula.literals().size()) return;
  while (wants_turns_ && (found_ || statistics_.counting_work < work) && !stop_requested_()) {
    const CostClock::Span span(clock_, &statistics_.counting);
    coroutine_.resume();
    wants_turns_ = !coroutine_.finished();
  }
}

/// Returns whether to end. Where the system grants no thread, there is only one turn.
bool CountingTurns::poll() {
  if (coroutine_.finished()) return false;
  statistics_.counting_work += Budget::kPollInterval;
  if (coroutine_.can_yield()) return !coroutine_.yield() || !wants_turns_;
  return stop_requested_() || (!found_ && statistics_.counting_work > kLastTurn);
}

void CountingTurns::run() try {
  found_ = counting_.search();
  if (!found_ || seeks_core_) return;
  attempt_ = std::make_unique<Attempt>(problem_, options_, Attempt::Writes::kToSpool, statistics_);
  attempt_->rewrite([&](StepListener& listener) { return counting_.replay(listener); });
  answered_ = attempt_->search(-1, [](std::uint64_t) { return false; }) == Answer::kUnsatisfiable;
  if (answered_) statistics_.tally = counting_.tally();
} catch (const Interrupted&) {
  attempt_.reset();
} catch (const std::bad_alloc&) {
  attempt_.reset();
}

}  // namespace orbical
