#include "symmetry/counting/input_counting.hpp"

#include <limits>

#include "symmetry/core/clause_table.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/counting/ancestry.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

Hash fingerprint_of(const Formula& formula) {
  Hash print = 0;
  for (ClauseIndex index = 0; index < formula.size(); ++index)
    print = mix(print, ClauseTable::hash(formula[index], formula.needed(index)));
  return print;
}

}  // namespace

InputCounting::InputCounting(const Formula& input, const BreakingOptions& options,
                             std::function<bool()> stop_requested)
    : input_(input), options_(options), stop_requested_(std::move(stop_requested)) {}

/// It has a budget of its own, so that it comes out the same each time.
WorkingFormula InputCounting::prepare(StepListener& listener) const {
  Budget budget(input_.literals().size(), std::max(1.0, options_.effort), stop_requested_);
  const Budget::Whole whole(budget);
  WorkingFormula formula(input_, listener, budget);
  simplify(formula, PureLiterals::kKeep, budget);
  return formula;
}

bool InputCounting::search() {
  StepListener nobody;
  const WorkingFormula formula = prepare(nobody);
  if (formula.refuted()) return false;
  Budget unlimited(0, std::numeric_limits<double>::infinity(), stop_requested_);
  std::optional<Refutation> found = find_refutation(formula.constraints(), unlimited);
  if (!found) return false;
  refutation_ = std::move(*found);
  fingerprint_ = fingerprint_of(formula.constraints());
  return true;
}

WorkingFormula InputCounting::replay(StepListener& listener) const {
  WorkingFormula formula = prepare(listener);
  assert_invariant(fingerprint_of(formula.constraints()) == fingerprint_,
                   "a certificate is used on the formula that it was verified for");
  formula.refute(refutation_.certificate, refutation_.used);
  return formula;
}

std::vector<ClauseIndex> InputCounting::core() const {
  Ancestry ancestry(input_.size());
  return ancestry.inputs_of(replay(ancestry).name_of(0));
}

}  // namespace orbical
