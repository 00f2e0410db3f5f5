#pragma once

#include <unordered_set>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/hash.hpp"
#include "symmetry/counting/inequality.hpp"

namespace orbical {

using Row = std::uint32_t;

/// A fractional value for each variable.
class Fractions {
 public:
  static constexpr double kTolerance = 1e-6;
  /// Of a row that is worth deriving.
  static constexpr double kLeastViolation = 0.01;

  /// The centre satisfies every clause of two literals or more.
  explicit Fractions(Var max_var) : values_(std::size_t{max_var} + 1, 0.5) {}

  double operator[](Lit lit) const {
    return lit.negated() ? 1 - values_[lit.var()] : values_[lit.var()];
  }
  void set(Var var, double value) { values_[var] = value; }
  bool is_zero(Lit lit) const { return (*this)[lit] < kTolerance; }

 private:
  std::vector<double> values_;
};

/// The inequalities that counting may use: a formula's constraints under their own indices, and
/// then what has been derived from them. Reading a row is billed.
class Rows {
 public:
  enum class Origin : std::uint8_t {
    /// One literal, whose negation propagates a conflict.
    kFailedLiteral,
    /// At most one literal is false: the negation of each propagates those before it.
    kClique,
    /// Every subset of one more literal than may be false is a clause.
    kSubsets,
    kCut
  };
  struct Derived {
    Inequality inequality;
    Origin origin;
    /// Of a cut. Its lines are rows.
    Sum sum;
  };

  Rows(const Formula& formula, Budget& budget)
      : formula_(formula),
        budget_(budget),
        superseded_(formula.size(), false),
        adder_(formula.max_var()) {}

  const Formula& formula() const { return formula_; }
  Budget& budget() const { return budget_; }
  Row size() const { return formula_.size() + static_cast<Row>(derived_.size()); }
  bool is_derived(Row row) const { return row >= formula_.size(); }
  const Derived& derived(Row row) const { return derived_[row - formula_.size()]; }
  bool is_cut(Row row) const { return is_derived(row) && derived(row).origin == Origin::kCut; }

  std::int64_t degree(Row row) const {
    return is_derived(row) ? derived(row).inequality.degree : formula_.needed(row);
  }
  std::size_t length(Row row) const {
    return is_derived(row) ? derived(row).inequality.terms.size() : formula_[row].size();
  }
  template <class Visit>
  void for_each_term(Row row, Visit visit) const {
    budget_.spend(1 + length(row) / 2);
    if (is_derived(row)) {
      for (const Term& term : derived(row).inequality.terms) visit(term);
    } else {
      const Constraint constraint = formula_.constraint(row);
      for (std::size_t at = 0; at < constraint.literals.size(); ++at)
        visit(Term{constraint.literals[at], constraint.weight(at)});
    }
  }
  /// Negative if the point violates the row.
  double surplus(Row row, const Fractions& point) const;
  /// Whether the row reads best as "at least so many", and not as "at most".
  bool is_demand(Row row) const;
  /// None if the numbers are too large.
  std::optional<Inequality> evaluate(const Sum& sum);

  /// A clause that a derived count implies, even in fractions.
  void supersede(ClauseIndex index) { superseded_[index] = true; }
  bool is_superseded(Row row) const { return !is_derived(row) && superseded_[row]; }

  /// Each does nothing for a row that has been derived before.
  void add_count(Clause literals, std::size_t needed, Origin origin);
  void add_cut(Inequality inequality, Sum sum) {
    add({std::move(inequality), Origin::kCut, std::move(sum)});
  }

 private:
  void add(Derived row);

  const Formula& formula_;
  Budget& budget_;
  std::vector<bool> superseded_;
  std::vector<Derived> derived_;
  std::unordered_set<Hash> known_;
  Adder adder_;
};

}  // namespace orbical
