#include "solver/engine/contenders/lead.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

Outcome LeadSearch::advance(std::uint64_t /*work*/) {
  if (race_.lead_is_alone) attempt_->take_over_proof();
  // With no first try, the others may answer before the clauses are loaded.
  const bool is_needless = first_try_ == 0 && !race_.lead_is_alone && poll(0);
  const Answer answer =
      is_needless ? Answer::kUnknown
                  : race_.search(*attempt_, [this](std::uint64_t work) { return poll(work); });
  assert_invariant(!attempt_->was_misled(), "the lead's formula has the models of the input");
  return Outcome::ending(answer, source_, std::move(attempt_));
}

/// A delay that the user has set is kept to the conflict.
bool LeadSearch::is_in_first_try() const {
  const std::uint64_t most_work =
      shares::kFirstTryWork +
      shares::kFirstTryWorkPerLiteral * race_.problem.formula.literals().size();
  return race_.conflicts() < first_try_ && (race_.options.symmetry_delay || work_ < most_work);
}

bool LeadSearch::poll(std::uint64_t work) {
  work_ += work;
  if (race_.lead_is_alone || is_in_first_try()) return race_.should_stop();
  const bool ends = race_.give_turns(work);
  if (race_.lead_is_alone) attempt_->take_over_proof();
  return ends;
}

Outcome LastingSearch::advance(std::uint64_t /*work*/) {
  std::uint64_t reported = solver_.learned_clauses();
  const auto report = [&] {
    const std::uint64_t learned = solver_.learned_clauses();
    race_.add_conflicts(learned - std::exchange(reported, learned));
  };
  Answer answer = Answer::kUnknown;
  solver_.take_work();
  if (!race_.give_turns(0)) {
    solver_.on_terminate([&] {
      report();
      return race_.give_turns(solver_.take_work());
    });
    for (const Lit lit : assumptions_) solver_.assume(lit);
    answer = solver_.solve(race_.conflicts_left());
    report();
  }
  return Outcome::ending(answer, Source::kUnbroken, nullptr);
}

Outcome FirstTry::advance(std::uint64_t /*work*/) {
  if (race_.conflicts_left(conflicts_) == 0) return Outcome::State::kDropsOut;
  std::unique_ptr<Attempt> attempt = race_.new_attempt();
  const Answer answer = race_.search(
      *attempt, [this](std::uint64_t) { return race_.should_stop(); }, conflicts_);
  if (answer == Answer::kUnknown) return Outcome::State::kDropsOut;
  return Outcome::ending(answer, Source::kUnbroken, std::move(attempt));
}

}  // namespace orbical
