#include "symmetry/counting/input_counting.hpp"

#include <limits>

#include "symmetry/core/clause_table.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/counting/ancestry.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

Hash fingerprint_of(const Formula& formula) {
  Hash print = 0;
  for (ClauseIndex index = 0; index < formula.size(); ++index)
    print = mix(print, ClauseTable::hash_of(formula.constraint(index)));
  return print;
}

}  // namespace

InputCounting::InputCounting(const Formula& input, const CountingOptions& options,
                             std::function<bool()> stop_requested)
    : input_(input), options_(options), stop_requested_(std::move(stop_requested)) {}

/// The steps before counting have budgets of their own, so that they come out the same each time.
Budget InputCounting::fresh_budget() const {
  const double effort = lifting_ == Lifting::kInsistent ? kUnlimited : options_.effort;
  return {input_.literals().size(), std::max(1.0, effort), stop_requested_};
}

WorkingFormula InputCounting::normalised(StepListener& listener) const {
  Budget budget = fresh_budget();
  const Budget::Whole whole(budget);
  return {input_, listener, budget};
}

LiftFigures InputCounting::prepare(WorkingFormula& formula) const {
  Budget budget = fresh_budget();
  const Budget::Whole whole(budget);
  LiftFigures lifted;
  if (lifting_ != Lifting::kNone)
    lifted = lift_encodings(formula, {true, {}, lifting_ == Lifting::kInsistent}, budget);
  simplify(formula, PureLiterals::kKeep, budget);
  return lifted;
}

bool InputCounting::search_in(const WorkingFormula& formula) {
  if (formula.refuted()) return false;
  Budget unlimited(0, kUnlimited, stop_requested_);
  std::optional<Refutation> found = find_refutation(formula.constraints(), unlimited);
  if (!found) return false;
  refutation_ = std::move(*found);
  fingerprint_ = fingerprint_of(formula.constraints());
  return true;
}

bool InputCounting::search_with(Lifting lifting) {
  lifting_ = lifting;
  StepListener nobody;
  WorkingFormula formula = normalised(nobody);
  prepare(formula);
  return search_in(formula);
}

/// An encoding can say more than the count that replaces it, so the plain clauses get a try too.
/// They go first where so little was lifted that it may be chance. One count that is left as
/// clauses spoils an argument, so the last try insists on lifting.
bool InputCounting::search() {
  if (!options_.lift) return search_with(Lifting::kNone);
  StepListener nobody;
  WorkingFormula lifted = normalised(nobody);
  const bool left_stumps = prepare(lifted).left_stumps;
  if (lifted.released().empty()) return search_in(lifted);
  const bool is_encoded = 10 * lifted.released().size() > input_.max_var();
  if (is_encoded) {
    return search_in(lifted) || search_with(Lifting::kNone) ||
           (left_stumps && search_with(Lifting::kInsistent));
  }
  if (search_with(Lifting::kNone)) return true;
  lifting_ = Lifting::kUsual;
  return search_in(lifted);
}

void InputCounting::refute(WorkingFormula& formula) const {
  prepare(formula);
  assert_invariant(fingerprint_of(formula.constraints()) == fingerprint_,
                   "a certificate is used on the formula that it was verified for");
  formula.refute(refutation_.certificate, refutation_.used);
}

WorkingFormula InputCounting::replay(StepListener& listener) const {
  WorkingFormula formula = normalised(listener);
  refute(formula);
  return formula;
}

std::vector<ClauseIndex> InputCounting::core() const {
  Ancestry ancestry(input_.size());
  WorkingFormula formula = normalised(ancestry);
  ancestry.watch(formula);
  refute(formula);
  return ancestry.inputs_of(formula.name_of(0));
}

}  // namespace orbical
