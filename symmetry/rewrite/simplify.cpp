#include "symmetry/rewrite/simplify.hpp"

#include "symmetry/rewrite/propagator.hpp"

namespace orbical {
namespace {

void propagate_units(WorkingFormula& formula, FormulaIndex& index) {
  Propagator propagator(index);
  std::optional<ClauseIndex> conflict = propagator.assign_units();
  if (!conflict) conflict = propagator.propagate();
  for (const auto& [literal, reason] : propagator.trail()) formula.assign_forced(literal, reason);
  if (conflict) formula.refute(*conflict);
}

/// What the true literals leave to be made up.
Coefficient lack_of(const Constraint& constraint, const WorkingFormula& formula) {
  Coefficient lack = constraint.needed;
  for (std::size_t at = 0; at < constraint.literals.size(); ++at) {
    if (formula.is_true(constraint.literals[at])) lack -= std::min(lack, constraint.weight(at));
  }
  return lack;
}

void assign_pure_literals(WorkingFormula& formula, FormulaIndex& index) {
  const Formula& constraints = formula.constraints();
  std::vector<std::uint32_t> lacking(constraints.size());
  std::vector<std::uint32_t> live(constraints.code_count(), 0);
  for (ClauseIndex at = 0; at < constraints.size(); ++at) {
    lacking[at] = lack_of(constraints.constraint(at), formula);
    index.budget().spend(constraints[at].size());
    if (lacking[at] == 0) continue;
    for (const Lit lit : constraints[at]) ++live[lit.code()];
  }
  std::vector<Lit> pure;
  for (Var var = 1; var <= constraints.max_var(); ++var) {
    const bool never_positive = live[Lit(var).code()] == 0;
    if (never_positive != (live[(~Lit(var)).code()] == 0)) pure.emplace_back(var, never_positive);
  }
  for (std::size_t done = 0; done < pure.size(); ++done) {
    const Lit unit = pure[done];
    if (formula.is_true(unit) || formula.is_false(unit) || constraints.is_priced(unit.var()))
      continue;
    formula.assign_pure(unit);
    for (const ClauseIndex at : index.clauses_with(unit)) {
      if (lacking[at] == 0) continue;
      const bool is_weighted = constraints.is_weighted(at);
      if (is_weighted) index.budget().spend(constraints[at].size());
      lacking[at] = is_weighted ? lack_of(constraints.constraint(at), formula) : lacking[at] - 1;
      if (lacking[at] > 0) continue;
      for (const Lit lit : constraints[at]) {
        if (--live[lit.code()] == 0 && live[(~lit).code()] > 0) pure.push_back(~lit);
      }
      index.budget().spend(constraints[at].size());
    }
  }
}

}  // namespace

bool has_pure_literal(const Formula& formula) {
  std::vector<bool> occurs(formula.code_count(), false);
  for (const Lit lit : formula.literals()) occurs[lit.code()] = true;
  for (std::size_t code = 0; code < occurs.size(); code += 2) {
    if (occurs[code] != occurs[code + 1] && !formula.is_priced(static_cast<Var>(code / 2)))
      return true;
  }
  return false;
}

void simplify(WorkingFormula& formula, PureLiterals pure, Budget& budget) {
  if (formula.refuted()) return;
  const Budget::Whole whole(budget);
  // The arrays by variable are as long as the highest one, used or not.
  budget.spend(formula.constraints().code_count() + formula.constraints().size() / 2);
  {
    FormulaIndex index(formula.constraints(), budget);
    propagate_units(formula, index);
    if (pure == PureLiterals::kAssign && !formula.refuted()) assign_pure_literals(formula, index);
  }
  formula.sweep(budget);
}

}  // namespace orbical
