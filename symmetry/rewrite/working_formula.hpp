#pragma once

#include <span>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/rewrite/steps.hpp"

namespace orbical {

/// The formula as the steps so far have left it: units, and constraints over the other variables.
/// It reports each change to its listener and keeps the names in step, so callers deal in indices
/// alone. A constraint that a step removes keeps its place, and the indices hold, until sweep().
class WorkingFormula {
 public:
  struct Unit {
    Lit literal;
    ClauseName name;
  };

  /// The input without repeated literals, tautologies and repeated clauses.
  WorkingFormula(const Formula& input, StepListener& listener, Budget& budget);
  /// For trying a change out: nobody hears what happens to it.
  WorkingFormula silent_copy() const;

  const Formula& constraints() const { return constraints_; }
  ClauseName name_of(ClauseIndex index) const { return names_[index]; }
  const std::vector<Unit>& units() const { return units_; }
  /// Then the empty clause is all there is.
  bool refuted() const { return refuted_; }
  /// A model of this formula is one of the input once these variables get suitable values, if
  /// there are any. Without such variables, the formula implies the input.
  const std::vector<Var>& released() const { return released_; }

  /// From now on, no step may choose a value for the variable, as it does for a pure literal.
  void keep_all_values(Var var);
  bool may_choose(Var var) const {
    return (var >= keeps_values_.size() || !keeps_values_[var]) && !constraints_.is_priced(var);
  }
  /// The variables whose values such steps have chosen, so that solutions may be lost.
  const std::vector<Var>& chosen() const { return chosen_; }

  bool is_true(Lit lit) const { return lit.code() < true_.size() && true_[lit.code()]; }
  bool is_false(Lit lit) const { return is_true(~lit); }
  /// Of the unit that assigns the variable.
  ClauseName name_of_unit(Var var) const { return unit_names_[var]; }

  /// The units so far make the constraint force the literal.
  void assign_forced(Lit unit, ClauseIndex reason);
  /// The literal's negation occurs only in satisfied constraints.
  void assign_pure(Lit unit);
  /// The units falsify the constraint.
  void refute(ClauseIndex conflict);
  /// The certificate has been verified for constraints(), and rests on those that are `used`.
  void refute(const Certificate& certificate, std::span<const ClauseIndex> used);
  /// Takes out what was removed, what the units satisfy or falsify, and what then stands twice.
  void sweep(Budget& budget);

  /// Adds a clause that the units and the reasons, in this order, imply by propagation.
  void add_implied(Clause clause, std::span<const ClauseIndex> reasons);
  /// The other constraints imply this one by unit propagation.
  void remove_implied(ClauseIndex index);
  /// Adds a clause, and returns its index. Making the witness true repairs any model that violates
  /// it.
  ClauseIndex add_redundant(Clause clause, Lit witness);
  /// Removes a clause whose resolvents on the witness are all tautologies.
  void remove_blocked(ClauseIndex index, Lit witness);
  /// Removed constraints may need another value for the variable than a model gives it.
  void release(Var var) { released_.push_back(var); }

  /// Replaces the only clause with `link` and the only one with its negation by their resolvent.
  void join(ClauseIndex first, ClauseIndex second, Lit link, Clause resolvent);
  /// Undoes the removal of a joined clause, the latest first. It is `kept` if the search needs it.
  void restore(Clause piece, Lit link, bool kept);

  /// For a step that spells out its own reasons. That of a silent copy hears nothing.
  Deriver& deriver() { return listener_->deriver(); }
  Line line_of(ClauseIndex index) const { return listener_->line_of(names_[index]); }
  Line line_of_unit(Var var) const { return listener_->line_of(unit_names_[var]); }
  /// Adds a constraint on distinct variables. If a symmetry step may follow, the line must be just
  /// that constraint. If not, it may be any that propagates as much.
  void add_derived(const Constraint& constraint, Line line);
  /// Past all others.
  Lit new_variable();

  /// Adds a count that an encoding implies. A silent copy does not ask for the derivation.
  void add_at_most(Clause inputs, std::uint32_t most, Clause guards,
                   const std::function<CounterDerivation()>& derive);
  /// With the guards false, each input must make the others false by unit propagation.
  void add_at_most_one(Clause inputs, Clause guards);
  /// Removes clauses that the rest need not imply, and sweeps. The variables, which are in no
  /// others, are released.
  void remove_encodings(std::span<const ClauseIndex> clauses, std::span<const Var> variables,
                        Budget& budget);
  /// These replace counts by clauses. The counts stay in the proof.
  /// The count must propagate all that each of the clauses does.
  void encode_directly(ClauseIndex count, const Formula& clauses);
  void encode_by_counter(std::span<const ClauseIndex> counts, const CounterDerivation& encoding);
  /// Keeps the constraint in the proof, but not in the formula. No symmetry step may follow.
  void leave_to_proof(ClauseIndex index) { removed_[index] = true; }
  /// In place of sweep(), once clauses have been added that the proof must keep.
  void drop_removed();

  /// The symmetry steps, as StepListener describes them.
  void take_as_exactly_one(ClauseIndex index);
  void add_negated(Lit unit, const Permutation& symmetry);
  void add_consequences(std::span<const OrderedSymmetries> sorted,
                        std::span<const Formula> clauses);
  void add_lex_leaders(std::span<const OrderedSymmetries> broken);
  void order_table(const FoundTable& found, std::span<const Comparison> swaps);

 private:
  /// The names of as many constraints as the listener has just been told of. Returns the first.
  ClauseName take_names(std::size_t count = 1);
  void append(Clause clause, ClauseName name);
  /// With the name of what the listener has just been told of.
  void append_at_most(Clause inputs, std::uint32_t most, Clause guards);
  void append_lex_leaders(std::span<const Comparison> comparisons, Var& last_variable);
  void choose(Var var);
  void record_unit(Lit unit, ClauseName name);
  void keep_only(ClauseName empty_clause);
  /// The names of the units that falsify some of the literals.
  std::vector<ClauseName>& falsifying(Clause literals);
  /// The name of the constraint without its assigned literals.
  ClauseName shorten(ClauseIndex index);
  /// What is left of it. The result refers to the two vectors.
  Constraint unassigned_part(ClauseIndex index, std::vector<Lit>& literals,
                             std::vector<Coefficient>& weights) const;
  std::vector<bool> drop_satisfied(Budget& budget);
  void assert_exactly_one_used_up();

  StepListener* listener_;
  bool is_trial_ = false;
  Formula constraints_;
  std::vector<ClauseName> names_;
  std::vector<bool> removed_;
  ClauseName next_name_;
  std::vector<Unit> units_;
  std::vector<bool> true_;              // by literal code
  std::vector<ClauseName> unit_names_;  // by variable
  std::vector<Var> released_;
  std::vector<Var> chosen_;
  std::vector<bool> keeps_values_;
  /// Of the exactly-one constraints that live only in the proof.
  std::vector<Lit> exactly_one_literals_;
  /// The constraints before this index are distinct, and hold no literal of the first units.
  ClauseIndex swept_constraints_ = 0;
  std::size_t swept_units_ = 0;
  bool refuted_ = false;
  std::vector<ClauseName> scratch_names_;
};

}  // namespace orbical
