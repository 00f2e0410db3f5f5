#pragma once

#include <optional>
#include <span>
#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// The literals that switch encodings off. To make an encoding conditional, people add the same
/// literal to all its clauses, so a *guard* of a variable is a literal that stands in all its
/// clauses. A clause's guards are those of its variables.
class Guards {
 public:
  /// With none.
  Guards() = default;
  explicit Guards(FormulaIndex& index);

  /// Each once.
  Clause literals() const { return literals_; }
  bool has_variable(Var var) const { return var < is_guard_.size() && is_guard_[var]; }
  /// Whether each of the literals is a guard of the variable.
  bool cover(Var var, Clause guards) const;
  /// Sorted.
  std::vector<Lit> of_clause(Clause clause) const;
  /// The same constraints under the same indices, as they are when all guards are false.
  Formula strip(const Formula& formula) const;

 private:
  bool is_guard_in(Clause clause, Lit lit) const;

  std::vector<Lit> literals_;
  std::vector<bool> is_guard_;  // by variable
  Lists codes_;                 // by guarded variable
};

/// What must be false for some clauses to say what they do without their guards.
struct Condition {
  std::vector<Lit> guards;
  /// Any one of the guards satisfies all the clauses but the units.
  bool switches_all_off = true;
};

/// A formula as the searches for encodings see it.
class UnguardedView {
 public:
  UnguardedView(const Formula& formula, bool may_have_guards, Budget& budget);
  UnguardedView(const UnguardedView&) = delete;
  UnguardedView& operator=(const UnguardedView&) = delete;
  ~UnguardedView() = default;

  const Guards& guards() const { return guards_; }
  FormulaIndex& whole() { return whole_; }
  FormulaIndex& unguarded() { return unguarded_ ? *unguarded_ : whole_; }
  /// Of an encoding. None if a guard has some other part in it, or stands in it with both signs.
  std::optional<Condition> condition_of(std::span<const ClauseIndex> clauses,
                                        std::span<const Var> own) const;

 private:
  FormulaIndex whole_;
  Guards guards_;
  Formula stripped_;
  std::optional<FormulaIndex> unguarded_;
};

}  // namespace orbical
