#include "symmetry/plan/choose_lifts.hpp"

#include <cmath>

#include "symmetry/core/union_find.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

Group simplified_group(WorkingFormula& formula, Budget& budget) {
  {
    const Budget::Whole whole(budget);
    simplify(formula, PureLiterals::kKeep, budget);
  }
  FormulaIndex index(formula.constraints(), budget);
  return formula.refuted() ? Group() : detect_symmetries(index);
}

/// What a group does to the variables that outlast the lifting. An encoding's unread outputs can
/// have many symmetries of their own, which are worth nothing.
struct Reach {
  Reach(const Group& group, const std::vector<bool>& released) : moved(released.size(), false) {
    UnionFind orbits(released.size());
    const auto take = [&](const Permutation& generator) {
      bool matters = false;
      for (const auto& [var, image] : generator.moves()) {
        if (released[var] || released[image.var()]) continue;
        matters = moved[var] = true;
        merged_orbits += orbits.same(var, image.var()) ? 0 : 1;
        orbits.unite(var, image.var());
      }
      return matters;
    };
    for (const Flip& flip : group.flips) log10_order += take(flip.symmetry) ? std::log10(2.0) : 0;
    for (const Component& component : group.components) {
      bool matters = false;
      for (const Permutation* generator : component.generators())
        matters = take(*generator) || matters;
      log10_order += matters ? component.log10_order : 0;
    }
  }

  std::vector<bool> moved;
  std::size_t merged_orbits = 0;
  double log10_order = 0;
};

}  // namespace

LiftChoice choose_lifts(const WorkingFormula& formula, bool may_relax, LiftBudgets& budgets,
                        const LiftHooks& hooks) {
  constexpr double kRoundingError = 1e-6;
  const LiftScope everything{may_relax, {}};
  WorkingFormula lifted = formula.silent_copy();
  if (lift_encodings(lifted, everything, budgets.lifting).encodings() == 0)
    return {{}, {}, false, false};
  if (lifted.refuted()) return {everything, Group()};
  if (hooks.on_lifted) hooks.on_lifted(lifted);
  // The group of so large a formula costs far more than a try to do without it.
  constexpr std::uint64_t kDearLifting = 30'000'000;
  const bool refutes_first = budgets.lifting.spent() > kDearLifting;
  if (refutes_first) hooks.try_to_refute(lifted);
  if (lifted.refuted()) return {everything, Group(), true};
  // Also the variables of encodings that are switched off, and have only lost their clauses.
  std::vector<bool> released(lifted.constraints().max_var() + std::size_t{1}, true);
  for (const Lit lit : lifted.constraints().literals()) released[lit.var()] = false;
  WorkingFormula simplified = lifted.silent_copy();
  Group group = simplified_group(simplified, budgets.lifted_group);
  Reach after(group, released);
  LiftChoice choice;
  if (after.log10_order > 0) {
    WorkingFormula plain = formula.silent_copy();
    choice.plain_group = simplified_group(plain, budgets.plain_group);
  }
  const bool moves_most =
      2 * std::ranges::count(after.moved, true) > std::ranges::count(released, false);
  if (!refutes_first && (!moves_most || budgets.lifted_group.ran_out()))
    hooks.try_to_refute(lifted);
  if (lifted.refuted()) return {everything, choice.plain_group.value_or(Group()), true};
  if (!choice.plain_group) return choice;
  const Reach before(*choice.plain_group, released);
  if (after.log10_order <= before.log10_order + kRoundingError &&
      after.merged_orbits <= before.merged_orbits)
    return choice;
  choice.scope = {may_relax, [moved = std::move(after.moved)](Clause inputs) {
                    return std::ranges::any_of(inputs, [&](Lit lit) { return moved[lit.var()]; });
                  }};
  if (budgets.lifted_group.ran_out()) return choice;
  choice.lifted = simplified.constraints();
  choice.lifted_group = std::move(group);
  return choice;
}

}  // namespace orbical
