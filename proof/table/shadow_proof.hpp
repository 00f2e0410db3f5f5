#pragma once

#include "proof/table/shadow_order.hpp"
#include "symmetry/rewrite/steps.hpp"

namespace orbical {

/// Prepares a proof for breaking a table during the search. Its order stays loaded to the end, and
/// nothing may join the core afterwards.
class ShadowProof {
 public:
  /// The table must outlive it.
  ShadowProof(Logger& log, const FoundTable& found);

  /// Returns the constraint that the shadow, as a number, is at least the table.
  ConstraintId begin();
  /// After begin(): the lex-leader clauses of exchanging a point and the next one. The links must
  /// be for the first entries of the order that this moves. Appends the clauses' ids.
  void compare_with_swap(std::size_t set, Point point, std::span<const LexLink> links,
                         std::vector<ConstraintId>& ids);

 private:
  struct Line {
    ConstraintId at_least_one;
    ConstraintId at_most_one;
  };

  void define_matrices();
  void define_cells();
  ConstraintId keep_in_order(std::size_t set, Point point);
  void derive_identity(std::size_t set);
  ConstraintId derive_cover();
  void write_relabelled_shadow(const Relabelling& relabelling);

  Logger& log_;
  const FoundTable& found_;
  CopyPlan plan_;
  ShadowOrder order_;
  const CopyNames& names_ = order_.names();
  /// As CopyPlan lists them.
  std::vector<Line> lines_;
  /// By choice.
  std::vector<ConstraintId> copies_;
  /// By placement, for those on the diagonal and to its right.
  std::vector<ConstraintId> units_;
  std::vector<ConstraintId> scaffolding_;
  ConstraintId covers_table_ = ConstraintId::kNone;
};

}  // namespace orbical
