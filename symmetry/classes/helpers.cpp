#include "symmetry/classes/helpers.hpp"

#include "symmetry/contract.hpp"
#include "symmetry/rewrite/counts/guards.hpp"

namespace orbical {

/// Lifting can also give a value to a variable of the user's, if that is pure. A cell is told from
/// those by sharing a clause with another helper, and by being no input and no selector.
std::vector<Var> helpers_of(
    const WorkingFormula& formula, Budget& budget,
    const std::function<LiftFigures(WorkingFormula&, const LiftScope&)>& lift) {
  FormulaIndex index(formula.constraints(), budget);
  WorkingFormula trial = formula.silent_copy();
  const Guards guards(index);
  for (const Lit guard : guards.literals()) trial.keep_all_values(guard.var());
  std::vector<Lit> inputs;
  const auto note_inputs = [&](Clause more) {
    inputs.insert(inputs.end(), more.begin(), more.end());
    return true;
  };
  if (lift(trial, {allows_relaxing(Contract::kClasses), note_inputs}).encodings() == 0) return {};
  std::vector<bool> may_be_cell(formula.constraints().max_var() + std::size_t{1}, false);
  for (const Var var : trial.chosen()) may_be_cell[var] = true;
  for (const Lit input : inputs) may_be_cell[input.var()] = false;
  std::vector<Var> helpers = trial.released();
  for (std::size_t next = 0; next < helpers.size(); ++next) {
    for (const Lit lit : {Lit(helpers[next]), ~Lit(helpers[next])}) {
      for (const ClauseIndex at : index.clauses_with(lit)) {
        for (const Lit other : index.clause(at)) {
          if (may_be_cell[other.var()]) helpers.push_back(other.var());
          may_be_cell[other.var()] = false;
        }
      }
    }
  }
  std::ranges::sort(helpers);
  return helpers;
}

}  // namespace orbical
