#include "symmetry/rewrite/working_formula.hpp"

#include <array>

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// Each order's clauses are added as if the earlier ones' were not there.
void assert_independent(std::span<const OrderedSymmetries> orders, Var max_var) {
  std::vector<bool> constrained(max_var + std::size_t{1}, false);
  for (const OrderedSymmetries& ordered : orders) {
    for (const Comparison& comparison : ordered.comparisons) {
      for (const auto& move : comparison.symmetry.moves())
        assert_invariant(!constrained[move.var],
                         "no symmetry moves what an earlier order compares");
    }
    for (const Comparison& comparison : ordered.comparisons) {
      for (const Lit lit : comparison.compared)
        constrained[lit.var()] = constrained[comparison.symmetry(lit).var()] = true;
    }
  }
}

}  // namespace

WorkingFormula WorkingFormula::silent_copy() const {
  static StepListener nobody;
  WorkingFormula copy = *this;
  copy.listener_ = &nobody;
  copy.is_trial_ = true;
  return copy;
}

ClauseName WorkingFormula::take_names(std::size_t count) {
  next_name_ += static_cast<ClauseName>(count);
  assert_invariant(listener_->has_named(next_name_), "clause names are in step with the proof");
  return next_name_ - static_cast<ClauseName>(count);
}

void WorkingFormula::append(Clause clause, ClauseName name) {
  constraints_.add(clause);
  names_.push_back(name);
  removed_.push_back(false);
}

void WorkingFormula::record_unit(Lit unit, ClauseName name) {
  assert_invariant(!is_true(unit) && !is_false(unit), "a variable is assigned once");
  true_.resize(constraints_.code_count(), false);
  unit_names_.resize(constraints_.max_var() + std::size_t{1});
  true_[unit.code()] = true;
  unit_names_[unit.var()] = name;
  units_.push_back({unit, name});
}

std::vector<ClauseName>& WorkingFormula::falsifying(Clause literals) {
  scratch_names_.clear();
  for (const Lit lit : literals) {
    if (is_false(lit)) scratch_names_.push_back(unit_names_[lit.var()]);
  }
  return scratch_names_;
}

ClauseName WorkingFormula::shorten(ClauseIndex index) {
  const Constraint constraint = constraints_.constraint(index);
  std::vector<Lit> satisfied;
  std::vector<Coefficient> weights;
  for (std::size_t at = 0; at < constraint.literals.size(); ++at) {
    const Lit lit = constraint.literals[at];
    if (is_true(lit)) satisfied.push_back(lit);
    if (is_false(lit) && !constraint.weights.empty()) weights.push_back(constraint.weights[at]);
  }
  const std::vector<ClauseName>& units = falsifying(constraints_[index]);
  if (units.empty() && satisfied.empty()) return names_[index];
  listener_->add_shortened(names_[index], units, weights, satisfied);
  return take_names();
}

void WorkingFormula::assign_forced(Lit unit, ClauseIndex reason) {
  if (!constraints_.is_count(reason)) return record_unit(unit, shorten(reason));
  falsifying(constraints_[reason]).push_back(names_[reason]);
  listener_->add_implied(std::array{unit}, scratch_names_);
  record_unit(unit, take_names());
}

void WorkingFormula::keep_all_values(Var var) {
  keeps_values_.resize(constraints_.max_var() + std::size_t{1}, false);
  keeps_values_[var] = true;
}

void WorkingFormula::choose(Var var) {
  assert_invariant(may_choose(var), "no step chooses a value that tells solutions apart");
  chosen_.push_back(var);
}

void WorkingFormula::assign_pure(Lit unit) {
  choose(unit.var());
  assert_exactly_one_used_up();
  listener_->add_pure(unit);
  record_unit(unit, take_names());
}

void WorkingFormula::refute(ClauseIndex conflict) {
  ClauseName empty_clause = 0;
  if (constraints_.is_count(conflict)) {
    falsifying(constraints_[conflict]).push_back(names_[conflict]);
    listener_->add_implied({}, scratch_names_);
    empty_clause = take_names();
  } else {
    empty_clause = shorten(conflict);
  }
  keep_only(empty_clause);
}

void WorkingFormula::refute(const Certificate& certificate, std::span<const ClauseIndex> used) {
  for (const ClauseIndex index : used)
    assert_invariant(!removed_[index], "a certificate uses no removed constraint");
  listener_->add_refutation(certificate, names_, used);
  keep_only(take_names());
}

void WorkingFormula::keep_only(ClauseName empty_clause) {
  refuted_ = true;
  units_.clear();
  constraints_.truncate(0);
  names_.clear();
  removed_.clear();
  append({}, empty_clause);
}

void WorkingFormula::add_implied(Clause clause, std::span<const ClauseIndex> reasons) {
  std::vector<ClauseName> hints;
  for (const ClauseIndex reason : reasons) {
    const std::vector<ClauseName>& units = falsifying(constraints_[reason]);
    hints.insert(hints.end(), units.begin(), units.end());
    hints.push_back(names_[reason]);
  }
  listener_->add_implied(clause, hints);
  append(clause, take_names());
}

void WorkingFormula::remove_implied(ClauseIndex index) {
  assert_invariant(!removed_[index], "a constraint is removed once");
  removed_[index] = true;
  listener_->drop(names_[index]);
}

ClauseIndex WorkingFormula::add_redundant(Clause clause, Lit witness) {
  choose(witness.var());
  assert_exactly_one_used_up();
  listener_->add_redundant(clause, witness);
  append(clause, take_names());
  return constraints_.size() - 1;
}

void WorkingFormula::remove_blocked(ClauseIndex index, Lit witness) {
  choose(witness.var());
  assert_invariant(!removed_[index], "a constraint is removed once");
  removed_[index] = true;
  listener_->drop_redundant(names_[index], witness);
}

void WorkingFormula::join(ClauseIndex first, ClauseIndex second, Lit link, Clause resolvent) {
  assert_invariant(!removed_[first] && !removed_[second], "a clause is joined once");
  removed_[first] = removed_[second] = true;
  listener_->add_joined(names_[first], names_[second], link);
  append(resolvent, take_names());
}

void WorkingFormula::restore(Clause piece, Lit link, bool kept) {
  listener_->add_redundant(piece, link);
  const ClauseName name = take_names();
  if (kept) append(piece, name);
}

/// A later witness need not preserve such a constraint, so it must not touch its variables.
void WorkingFormula::assert_exactly_one_used_up() {
  for (const Lit lit : exactly_one_literals_) {
    assert_invariant(is_true(lit) || is_false(lit),
                     "an exactly-one constraint that lives only in the proof is used up");
  }
  exactly_one_literals_.clear();
}

void WorkingFormula::take_as_exactly_one(ClauseIndex index) {
  const Clause clause = constraints_[index];
  listener_->take_as_exactly_one(names_[index], clause);
  exactly_one_literals_.insert(exactly_one_literals_.end(), clause.begin(), clause.end());
}

void WorkingFormula::add_negated(Lit unit, const Permutation& symmetry) {
  assert_invariant(symmetry(unit) == ~unit, "the symmetry negates the unit that it fixes");
  listener_->add_negated(unit, symmetry);
  append(std::array{unit}, take_names());
}

void WorkingFormula::add_consequences(std::span<const OrderedSymmetries> sorted,
                                      std::span<const Formula> clauses) {
  assert_independent(sorted, constraints_.max_var());
  listener_->add_consequences(sorted, clauses);
  std::size_t count = 0;
  for (const Formula& part : clauses) count += part.size();
  ClauseName name = take_names(count);
  for (const Formula& part : clauses) {
    for (ClauseIndex at = 0; at < part.size(); ++at) append(part[at], name++);
  }
}

void WorkingFormula::add_lex_leaders(std::span<const OrderedSymmetries> broken) {
  assert_exactly_one_used_up();
  Var last_variable = constraints_.max_var();
  assert_independent(broken, last_variable);
  listener_->add_lex_leaders(broken, last_variable);
  for (const OrderedSymmetries& ordered : broken)
    append_lex_leaders(ordered.comparisons, last_variable);
  take_names(0);
}

void WorkingFormula::order_table(const FoundTable& found, std::span<const Comparison> swaps) {
  assert_exactly_one_used_up();
  Var last_variable = constraints_.max_var();
  listener_->order_table(found, swaps, last_variable);
  append_lex_leaders(swaps, last_variable);
  take_names(0);
}

void WorkingFormula::append_lex_leaders(std::span<const Comparison> comparisons,
                                        Var& last_variable) {
  for (const Comparison& comparison : comparisons) {
    for (const LexLink& link : lex_links(comparison, last_variable)) {
      append(link.ordering(), next_name_++);
      if (!link.equal) continue;
      append(link.equal_if_left(), next_name_++);
      append(link.equal_unless_right(), next_name_++);
    }
  }
}

}  // namespace orbical
