// The working formula's steps between encodings and counts.

#include "symmetry/core/invariant.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

void WorkingFormula::append_at_most(Clause inputs, std::uint32_t most, Clause guards) {
  assert_invariant(most < inputs.size(), "a count excludes something");
  const auto needed = static_cast<Coefficient>(inputs.size() - most);
  std::vector<Lit> literals;
  for (const Lit input : inputs) literals.push_back(~input);
  std::vector<Coefficient> weights(literals.size(), 1);
  for (const Lit guard : guards) {
    assert_invariant(std::ranges::count(literals, guard.var(), &Lit::var) == 0,
                     "a guard's variable stands in its count once");
    literals.push_back(guard);
    weights.push_back(needed);
  }
  append(literals, take_names());
  if (needed > 1) constraints_.make_count(needed, weights);
}

void WorkingFormula::add_derived(const Constraint& constraint, Line line) {
  listener_->add_line(line);
  append(constraint.literals, take_names());
  if (constraint.needed > 1) constraints_.make_count(constraint.needed, constraint.weights);
}

Lit WorkingFormula::new_variable() {
  constraints_.raise_max_var(constraints_.max_var() + 1);
  return Lit(constraints_.max_var());
}

void WorkingFormula::add_at_most(Clause inputs, std::uint32_t most, Clause guards,
                                 const std::function<CounterDerivation()>& derive) {
  if (!is_trial_) listener_->add_at_most(derive(), most);
  append_at_most(inputs, most, guards);
}

void WorkingFormula::add_at_most_one(Clause inputs, Clause guards) {
  listener_->add_at_most_one(inputs, guards);
  append_at_most(inputs, 1, guards);
}

void WorkingFormula::remove_encodings(std::span<const ClauseIndex> clauses,
                                      std::span<const Var> variables, Budget& budget) {
  std::vector<ClauseName> names;
  for (const ClauseIndex index : clauses) {
    removed_[index] = true;
    names.push_back(names_[index]);
  }
  listener_->forget(names);
  sweep(budget);
  std::vector<bool> is_released(constraints_.max_var() + std::size_t{1}, false);
  for (const Var var : variables) {
    is_released[var] = true;
    release(var);
  }
  assert_invariant(std::ranges::none_of(constraints_.literals(),
                                        [&](Lit lit) { return is_released[lit.var()]; }),
                   "an encoding's variables occur nowhere else");
}

void WorkingFormula::encode_directly(ClauseIndex count, const Formula& clauses) {
  removed_[count] = true;
  // In a hint, the count's name can stand for each.
  for (ClauseIndex at = 0; at < clauses.size(); ++at) append(clauses[at], names_[count]);
}

void WorkingFormula::encode_by_counter(std::span<const ClauseIndex> counts,
                                       const CounterDerivation& encoding) {
  for (const ClauseIndex count : counts) removed_[count] = true;
  listener_->add_encoding(encoding);
  ClauseName name = take_names(encoding.steps.size());
  for (const CounterStep& step : encoding.steps) append(step.clause, name++);
}

void WorkingFormula::drop_removed() {
  Formula kept = constraints_.emptied();
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    if (removed_[index]) continue;
    names_[kept.size()] = names_[index];
    kept.add_constraint(constraints_.constraint(index));
  }
  constraints_ = std::move(kept);
  names_.resize(constraints_.size());
  removed_.assign(constraints_.size(), false);
  swept_constraints_ = 0;
}

}  // namespace orbical
