#include "solver/engine/contenders/counting.hpp"

namespace orbical {

Counting::Counting(Race& race)
    : race_(race),
      counting_(race.problem.formula, {race.options.breaking.effort, race.options.breaking.lift},
                [this] { return poll(); }),
      turns_(race, [this] { return run(); }) {}

Outcome Counting::advance(std::uint64_t work) {
  return race_.findings.figures.refuted ? Outcome::State::kWaits : take_turn(work);
}

Outcome Counting::take_turn(std::uint64_t work) {
  // It holds no copy of a large formula before it can do more than read it.
  constexpr std::uint64_t kLeastWorkPerLiteral = 6;
  if (turns_.charged() + work < kLeastWorkPerLiteral * race_.problem.formula.literals().size())
    return Outcome::State::kWaits;
  const CostClock::Span span(clock_, &race_.statistics.counting);
  return turns_.advance(work);
}

/// What the stage's pass used says nothing of the input, where the same argument often holds.
std::optional<std::vector<ClauseIndex>> Counting::core() try {
  seeks_core_ = true;
  if (race_.findings.figures.tally) take_turn(shares::kCounting.last_turn);
  if (!found_ || !turns_.finished()) return std::nullopt;
  return counting_.core();
} catch (const std::bad_alloc&) {
  return std::nullopt;
}

/// Returns whether to end.
bool Counting::poll() {
  if (turns_.finished()) return false;
  race_.statistics.counting_work = race_.work.counting += Budget::kPollInterval;
  return turns_.spend(Budget::kPollInterval) ||
         (!turns_.can_pause() && !found_ && turns_.charged() > shares::kCounting.last_turn);
}

Outcome Counting::run() {
  found_ = counting_.search();
  if (!found_ || seeks_core_) return Outcome::State::kDropsOut;
  turns_.keep_turn();
  std::unique_ptr<Attempt> attempt = race_.new_attempt();
  attempt->rewrite([&](StepListener& listener) { return counting_.replay(listener); });
  const Answer answer = attempt->search(-1, [](std::uint64_t) { return false; });
  if (answer != Answer::kUnsatisfiable) return Outcome::State::kDropsOut;
  race_.statistics.tally = counting_.tally();
  return Outcome::ending(answer, Source::kCounting, std::move(attempt));
}

}  // namespace orbical
