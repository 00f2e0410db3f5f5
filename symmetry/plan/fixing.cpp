#include "symmetry/plan/fixing.hpp"

namespace orbical {

void apply_fixings(std::vector<Fixing> fixings, WorkingFormula& formula) {
  std::vector<OrderedSymmetries> reasons;
  std::vector<Formula> consequences;
  for (Fixing& fixing : fixings) {
    for (const ClauseIndex clause : fixing.exactly_one) formula.take_as_exactly_one(clause);
    if (fixing.rule == FixingRule::kNegation) {
      formula.add_negated(fixing.clauses.front().front(),
                          fixing.reason.comparisons.front().symmetry);
    } else {
      reasons.push_back(std::move(fixing.reason));
      consequences.emplace_back();
      for (const std::vector<Lit>& clause : fixing.clauses) consequences.back().add(clause);
    }
  }
  if (!reasons.empty()) formula.add_consequences(reasons, consequences);
}

}  // namespace orbical
