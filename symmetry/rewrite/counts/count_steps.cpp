// The working formula's steps between encodings and counts.

#include <array>

#include "symmetry/core/invariant.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {
namespace {

std::vector<Lit> negations_of(Clause literals) {
  std::vector<Lit> negations(literals.begin(), literals.end());
  for (Lit& lit : negations) lit = ~lit;
  return negations;
}

}  // namespace

void WorkingFormula::add_at_most(Clause inputs, std::uint32_t most,
                                 const std::function<CounterDerivation()>& derive) {
  assert_invariant(most < inputs.size(), "a count excludes something");
  if (!is_trial_) listener_->add_at_most(derive(), most);
  append(negations_of(inputs), take_names(), static_cast<std::uint32_t>(inputs.size()) - most);
}

void WorkingFormula::add_at_most_one(Clause inputs) {
  listener_->add_at_most_one(inputs);
  append(negations_of(inputs), take_names(), static_cast<std::uint32_t>(inputs.size()) - 1);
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

void WorkingFormula::encode_by_pairs(ClauseIndex count) {
  assert_invariant(constraints_.slack(count) == 1, "only at-most-one is encoded by pairs");
  removed_[count] = true;
  for (std::size_t second = 1; second < constraints_[count].size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      // The count propagates all that a pair does, so its name can stand for each.
      append(std::array{constraints_[count][first], constraints_[count][second]}, names_[count]);
    }
  }
}

void WorkingFormula::encode_by_counter(std::span<const ClauseIndex> counts,
                                       const CounterDerivation& encoding) {
  for (const ClauseIndex count : counts) removed_[count] = true;
  listener_->add_encoding(encoding);
  ClauseName name = take_names(encoding.steps.size());
  for (const CounterStep& step : encoding.steps) append(step.clause, name++);
}

void WorkingFormula::drop_removed() {
  Formula kept;
  kept.raise_max_var(constraints_.max_var());
  for (ClauseIndex index = 0; index < constraints_.size(); ++index) {
    if (removed_[index]) continue;
    names_[kept.size()] = names_[index];
    kept.add(constraints_[index], constraints_.needed(index));
  }
  constraints_ = std::move(kept);
  names_.resize(constraints_.size());
  removed_.assign(constraints_.size(), false);
  swept_constraints_ = 0;
}

}  // namespace orbical
