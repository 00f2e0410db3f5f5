#include "symmetry/near/set_aside.hpp"

#include <set>

#include "symmetry/core/invariant.hpp"
#include "symmetry/core/same_constraints.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/near/irregular.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/stage.hpp"

namespace orbical {
namespace {

LiftFigures lift_and_simplify(const SetAside& plan, WorkingFormula& formula,
                              const std::function<bool()>& stop_requested,
                              const LiftScope& scope = {}) {
  constexpr double kEffortOfLiftingAll = 8;
  Budget budget(formula.constraints().literals().size(), kEffortOfLiftingAll * plan.effort,
                stop_requested);
  if (!plan.comparisons.clauses.empty()) {
    const Budget::Whole whole(budget);
    formula.remove_encodings(plan.comparisons.clauses, plan.comparisons.helpers, budget);
  }
  const LiftFigures lifted = plan.lifts ? lift_encodings(formula, scope, budget) : LiftFigures();
  const Budget::Whole whole(budget);
  simplify(formula, PureLiterals::kKeep, budget);
  return lifted;
}

void relax(const SetAside& plan, WorkingFormula& formula, Budget& budget) {
  const Budget::Whole whole(budget);
  const Var last_known = formula.constraints().max_var();
  std::vector<bool> goes(last_known + std::size_t{1}, false);
  for (const ClauseIndex at : plan.removed) {
    for (const Lit lit : formula.constraints()[at]) goes[lit.var()] = true;
  }
  for (const auto& [clause, witness] : plan.additions) {
    if (witness) {
      formula.add_redundant(clause, witness);
    } else {
      formula.add_implied(clause, {});
    }
  }
  formula.remove_encodings(plan.removed, {}, budget);
  for (const Lit lit : formula.constraints().literals()) {
    if (lit.var() <= last_known) goes[lit.var()] = false;
  }
  for (Var var = 1; var <= last_known; ++var) {
    if (goes[var]) formula.release(var);
  }
}

/// By their literals that the units leave.
std::vector<ClauseIndex> in_input(std::span<const ClauseIndex> constraints,
                                  const WorkingFormula& formula, const Formula& input) {
  if (constraints.empty()) return {};
  const auto hash_of = [&](Clause clause) {
    std::set<Lit> open;
    for (const Lit lit : clause) {
      if (!formula.is_false(lit)) open.insert(lit);
    }
    Hash hash = 0;
    for (const Lit lit : open) hash = mix(hash, lit.code());
    return hash;
  };
  std::set<Hash> wanted;
  std::vector<bool> occurs(formula.constraints().code_count(), false);
  for (const ClauseIndex at : constraints) {
    wanted.insert(hash_of(formula.constraints()[at]));
    for (const Lit lit : formula.constraints()[at]) occurs[lit.code()] = true;
  }
  const auto may_match = [&](Lit lit) { return occurs[lit.code()] || formula.is_false(lit); };
  std::vector<ClauseIndex> found;
  for (ClauseIndex at = 0; at < input.size(); ++at) {
    if (std::ranges::all_of(input[at], may_match) && wanted.contains(hash_of(input[at])))
      found.push_back(at);
  }
  return found;
}

}  // namespace

std::optional<SetAside> find_set_aside(const Formula& input, bool may_lift, double effort,
                                       double log10_known_order,
                                       const std::function<bool()>& stop_requested,
                                       const SetAsideHooks& hooks, bool shows_encodings) {
  constexpr double kLeastGainInDigits = 1.3;
  const auto new_budget = [&] { return Budget(input.literals().size(), effort, stop_requested); };
  SetAside plan;
  plan.effort = effort;
  Budget budget = new_budget();
  StepListener nobody;
  // No silent copy, as that would lift at another cost than the run that repeats it.
  WorkingFormula formula(input, nobody, budget);
  budget.attempt([&] {
    FormulaIndex whole(formula.constraints(), budget);
    if (!formula.refuted()) plan.comparisons = find_comparisons(whole);
  });
  const bool has_comparisons = !plan.comparisons.clauses.empty();
  plan.in_the_way = in_input(plan.comparisons.clauses, formula, input);
  plan.lifts = may_lift && (shows_encodings || has_comparisons);
  const LiftFigures lifted =
      lift_and_simplify(plan, formula, stop_requested, {.on_stump = hooks.on_stump});
  if (hooks.on_lifted) hooks.on_lifted(formula.constraints(), lifted);
  FormulaIndex index(formula.constraints(), budget);
  if (!formula.refuted()) budget.attempt([&] { plan.removed = find_irregular(index); });
  if (formula.refuted() || (plan.removed.empty() && !has_comparisons)) return std::nullopt;
  std::size_t removed_literals = 0;
  for (const ClauseIndex at : plan.removed) removed_literals += formula.constraints()[at].size();
  if (hooks.on_lead && 2 * removed_literals < formula.constraints().literals().size())
    hooks.on_lead();
  std::ranges::copy(in_input(plan.removed, formula, input), std::back_inserter(plan.in_the_way));
  std::ranges::sort(plan.in_the_way);

  const auto is_worth_it = [&] {
    Budget for_group = new_budget();
    WorkingFormula relaxed = formula.silent_copy();
    relax(plan, relaxed, for_group);
    plan.relaxed = relaxed.constraints();
    FormulaIndex relaxed_index(plan.relaxed, for_group);
    plan.group = detect_symmetries(relaxed_index);
    // As in a circuit, a group may be large and yet move little.
    return plan.group.log10_order() >= log10_known_order + kLeastGainInDigits &&
           moved_share(plan.group, plan.relaxed) >= 0.5;
  };
  if (!is_worth_it()) return std::nullopt;
  budget = new_budget();
  Completion completion = complete(plan.removed, plan.group, index);
  if (completion.kept.empty()) return plan;
  SetAside without_completion = plan;
  plan.additions = std::move(completion.additions);
  std::erase_if(plan.removed,
                [&](ClauseIndex at) { return std::ranges::binary_search(completion.kept, at); });
  return is_worth_it() ? plan : without_completion;
}

LiftFigures apply_set_aside(const SetAside& set_aside, WorkingFormula& formula,
                            const std::function<bool()>& stop_requested) {
  const LiftFigures lifted = lift_and_simplify(set_aside, formula, stop_requested);
  Budget budget = Budget::unlimited(stop_requested);
  relax(set_aside, formula, budget);
  assert_invariant(same_constraints(formula.constraints(), set_aside.relaxed),
                   "setting aside does what its trial did");
  return lifted;
}

}  // namespace orbical
