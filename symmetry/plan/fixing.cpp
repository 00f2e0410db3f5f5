#include "symmetry/plan/fixing.hpp"

namespace orbical {

void apply_fixings(std::vector<Fixing> fixings, WorkingFormula& formula, StepListener& listener) {
  std::vector<OrderedSymmetries> reasons;
  std::vector<Formula> consequences;
  for (Fixing& fixing : fixings) {
    for (const std::vector<Lit>& clause : fixing.exactly_one) listener.take_as_exactly_one(clause);
    if (fixing.rule == FixingRule::kNegation) {
      listener.add_negated(fixing.clauses.front().front(),
                           fixing.reason.comparisons.front().symmetry);
      formula.add(fixing.clauses.front());
    } else {
      reasons.push_back(std::move(fixing.reason));
      consequences.emplace_back();
      for (const std::vector<Lit>& clause : fixing.clauses) consequences.back().add(clause);
    }
  }
  if (reasons.empty()) return;
  listener.add_consequences(reasons, consequences);
  for (const Formula& clauses : consequences) {
    for (ClauseIndex at = 0; at < clauses.size(); ++at) formula.add(clauses[at]);
  }
}

}  // namespace orbical
