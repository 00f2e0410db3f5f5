#pragma once

#include <optional>
#include <span>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/clause_table.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/lists.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

/// Questions about a normalised formula. Each table is built on first use, so a formula with no
/// symmetry pays for none. Every question is billed, and the index stays usable after OutOfBudget.
class FormulaIndex {
 public:
  FormulaIndex(const Formula& formula, Budget& budget) : formula_(formula), budget_(budget) {}

  const Formula& formula() const { return formula_; }
  Budget& budget() const { return budget_; }

  /// These two bill a pass over what they return.
  std::span<const ClauseIndex> clauses_with(Lit lit) {
    const auto clauses = list_of(lit);
    budget_.spend(1 + clauses.size());
    return clauses;
  }
  Clause clause(ClauseIndex index) const {
    budget_.spend(1 + formula_[index].size() / 2);
    return formula_[index];
  }
  /// For a scan that mostly ends early. It bills only what it visits.
  template <class Test>
  bool all_clauses_with(Lit lit, Test test) {
    return std::ranges::all_of(list_of(lit), [&](ClauseIndex index) {
      budget_.spend(1);
      return test(index);
    });
  }
  std::size_t occurrences(Lit lit) { return list_of(lit).size(); }
  bool contains(Clause clause) {
    budget_.spend(4 + clause.size());
    return table().contains(clause);
  }
  /// Whether a binary clause or an at-most-one count says so.
  bool excludes(Lit first, Lit second);
  /// Whether the clause's literals occur in no other clause.
  bool has_unique_literals(Clause clause);
  /// The Jeroslow-Wang weight: high for a literal of many short clauses.
  double weight(Lit lit);
  /// The occurrences of the moved variables: about what a checker pays for this witness.
  std::uint64_t witness_cost(const Permutation& permutation);

  /// The gate that every generator passes before it is used.
  bool is_symmetry(const Permutation& permutation);

 private:
  std::span<const ClauseIndex> list_of(Lit lit) {
    if (!occurrences_) list_occurrences();
    return (*occurrences_)[lit.code()];
  }
  void list_occurrences();
  ClauseTable& table();
  void set_image(Lit lit, Lit image);
  bool leads(Lit lit) const;
  bool maps_into_formula(Lit moved);

  const Formula& formula_;
  Budget& budget_;
  std::optional<Lists> occurrences_;
  std::optional<ClauseTable> table_;
  std::vector<Lit> images_;  // by literal code; the identity but for moved_
  std::vector<Var> moved_;
  bool is_involution_ = false;
  Formula mapped_;
};

}  // namespace orbical
