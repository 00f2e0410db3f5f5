// The two passes that keep a working formula normal: no literal twice in a constraint, no
// constraint twice, and no assigned variable.

#include "symmetry/core/clause_table.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

WorkingFormula::WorkingFormula(const Formula& input, StepListener& listener, Budget& budget)
    : listener_(&listener), constraints_(input.emptied()), next_name_(input.size()) {
  const Budget::Whole whole(budget);
  constraints_.reserve(input.size(), input.literals().size());
  names_.reserve(input.size());
  ClauseTable table(constraints_, input.size());
  std::vector<bool> present(input.code_count(), false);
  std::vector<Lit> clause;
  for (ClauseIndex name = 0; name < input.size(); ++name) {
    table.prefetch_ahead(input, name);
    clause.clear();
    bool tautology = false;
    for (const Lit lit : input[name]) {
      tautology = tautology || present[(~lit).code()];
      if (!present[lit.code()]) clause.push_back(lit);
      present[lit.code()] = true;
    }
    for (const Lit lit : clause) present[lit.code()] = false;
    budget.spend(1 + input[name].size());
    assert_invariant(!input.is_count(name) || (!tautology && clause.size() == input[name].size()),
                     "a count has distinct variables");
    if (tautology) {
      listener.drop_tautology(name);
      continue;
    }
    if (clause.size() < input[name].size()) listener.tidy(name, clause);
    if (table.append_if_new(constraints_,
                            {clause, input.needed(name), input.constraint(name).weights})) {
      names_.push_back(name);
    } else {
      listener.drop(name);
    }
  }
  swept_constraints_ = constraints_.size();
  removed_.assign(swept_constraints_, false);
}

/// Returns, by code, the literals of the constraints that are new or shrink. Only a constraint made
/// of these can be repeated.
std::vector<bool> WorkingFormula::drop_satisfied(Budget& budget) {
  std::vector<bool> marked(constraints_.code_count(), false);
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    if (removed_[index]) continue;
    const Constraint constraint = constraints_.constraint(index);
    const Clause literals = constraint.literals;
    budget.spend(1 + literals.size() / 2);
    std::uint64_t satisfied = 0;
    bool changes = index >= swept_constraints_;
    for (std::size_t at = 0; at < literals.size(); ++at) {
      const Lit lit = literals[at];
      satisfied += is_true(lit) ? constraint.weight(at) : 0;
      changes = changes || is_true(lit) || is_false(lit);
    }
    if (satisfied >= constraint.needed) {
      removed_[index] = true;
      const bool is_the_unit =
          literals.size() == 1 && unit_names_[literals[0].var()] == names_[index];
      if (!is_the_unit) listener_->drop(names_[index]);
    } else if (changes) {
      for (const Lit lit : literals) marked[lit.code()] = true;
    }
  }
  return marked;
}

Constraint WorkingFormula::unassigned_part(ClauseIndex index, std::vector<Lit>& literals,
                                           std::vector<Coefficient>& weights) const {
  const Constraint whole = constraints_.constraint(index);
  Coefficient needed = whole.needed;
  literals.clear();
  weights.clear();
  for (std::size_t at = 0; at < whole.literals.size(); ++at) {
    const Lit lit = whole.literals[at];
    if (is_true(lit)) needed -= std::min(needed, whole.weight(at));
    if (is_true(lit) || is_false(lit)) continue;
    literals.push_back(lit);
    if (!whole.weights.empty()) weights.push_back(whole.weights[at]);
  }
  for (Coefficient& weight : weights) weight = std::min(weight, needed);
  return {literals, needed, weights};
}

void WorkingFormula::sweep(Budget& budget) {
  if (refuted_) return;
  assert_exactly_one_used_up();
  if (swept_units_ == units_.size() && swept_constraints_ == constraints_.size() &&
      std::find(removed_.begin(), removed_.end(), true) == removed_.end()) {
    return;
  }
  const Budget::Whole whole(budget);
  const std::vector<bool> marked = drop_satisfied(budget);
  const auto may_repeat = [&](ClauseIndex index) {
    return std::ranges::all_of(constraints_[index], [&](Lit lit) { return marked[lit.code()]; });
  };
  std::size_t suspects = 0;
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    suspects += !removed_[index] && may_repeat(index) ? 1 : 0;
    budget.spend(1);
  }
  Formula kept = constraints_.emptied();
  kept.reserve(constraints_.size(), constraints_.literals().size());
  std::vector<ClauseName> names;
  ClauseTable table(kept, suspects);
  std::vector<Lit> literals;
  std::vector<Coefficient> weights;
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    budget.spend(1);
    if (removed_[index]) continue;
    if (!may_repeat(index)) {
      kept.add_constraint(constraints_.constraint(index));
      names.push_back(names_[index]);
      continue;
    }
    const bool is_new = table.append_if_new(kept, unassigned_part(index, literals, weights));
    if (is_new) names.push_back(shorten(index));
    if (!is_new || names.back() != names_[index]) listener_->drop(names_[index]);
  }
  constraints_ = std::move(kept);
  names_ = std::move(names);
  swept_constraints_ = constraints_.size();
  swept_units_ = units_.size();
  removed_.assign(swept_constraints_, false);
}

}  // namespace orbical
