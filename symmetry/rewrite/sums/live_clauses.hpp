#pragma once

#include <vector>

#include "symmetry/rewrite/counts/guards.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical::sums {

/// A formula without its guards, and without the clauses that pure literals satisfy. A weight
/// counter has many cells that nothing sets or reads, and shows its shape only without them.
class LiveClauses {
 public:
  /// The view must be of the formula, and outlive this.
  LiveClauses(const WorkingFormula& formula, UnguardedView& view);

  Budget& budget() const { return index_.budget(); }
  const Formula& formula() const { return index_.formula(); }
  std::size_t occurrences(Lit lit) const { return index_.occurrences(lit); }
  /// Whether an encoding can have it.
  bool is_short(ClauseIndex at) const {
    return formula()[at].size() <= 3 && !formula().is_count(at) && exclusive_[at] < 3;
  }

  template <class Test>
  bool all_with(Lit lit, Test test) const {
    return index_.all_clauses_with(lit, [&](ClauseIndex at) { return is_idle_[at] || test(at); });
  }
  template <class Visit>
  void for_each_with(Lit lit, Visit visit) const {
    for (const ClauseIndex at : index_.clauses_with(lit)) {
      if (!is_idle_[at]) visit(at);
    }
  }
  /// In an order in which they can be assigned.
  Clause pure_literals() const { return pure_; }

 private:
  void find_pure_literals(const WorkingFormula& formula, FormulaIndex& whole);
  void find_choices();

  FormulaIndex& index_;
  std::vector<bool> is_idle_;
  std::vector<Lit> pure_;
  /// By ternary clause, its literals that stand nowhere else and exclude the other two. With three
  /// it is a choice of the problem's own, such as that of a bin.
  std::vector<std::uint8_t> exclusive_;
};

/// Of a binary clause.
inline Lit other_literal(Clause clause, Lit lit) {
  return clause[0] == lit ? clause[1] : clause[0];
}

}  // namespace orbical::sums
