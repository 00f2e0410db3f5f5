#pragma once

#include <optional>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/counts/merge_rules.hpp"

namespace orbical {

/// Gathers the clauses and variables that two nodes feed, and tests whether they make a merge.
class MergeBuilder {
 public:
  /// The longest clause of any encoding that is understood: a modulo totalizer's.
  static constexpr std::size_t kLongestClause = 5;

  MergeBuilder(FormulaIndex& index, const Merges& merges);

  /// The merge holds the variables of its children's open clauses, and `first_variables`. With
  /// `layers` it also takes in each literal that follows from these alone, as in a network.
  std::optional<Merge> build(Merge::Child left, Merge::Child right, Clause first_variables,
                             bool layers);

 private:
  enum class Role : std::uint8_t { kOutside, kChildWire, kOwn };

  bool gather_variables(Clause first_variables);
  bool may_own_from(std::size_t first) const;
  void enter(Lit lit, Role role);
  bool is_inside(ClauseIndex index, Var besides = 0) const;
  void add_layers();
  void sort_clauses(std::vector<Lit>& wires, std::vector<Lit>& inner);
  void orient_by_definitions();
  void orient_by_votes();
  bool owns_its_wires() const;

  FormulaIndex& index_;
  const Merges& merges_;
  MergeRules rules_;
  Merge merge_;
  std::vector<Role> roles_;  // by variable
  /// By variable: the literal that more true inputs make true, once that is known.
  std::vector<Lit> rising_;
  std::vector<Lit> entered_;
  /// The tail of entered_ is the merge's own.
  std::size_t first_own_ = 0;
  std::vector<int> scores_;  // by literal code
};

}  // namespace orbical
