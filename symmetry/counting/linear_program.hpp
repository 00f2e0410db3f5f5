#pragma once

#include <span>
#include <vector>

#include "symmetry/counting/clp_model.hpp"
#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Looks for a point that satisfies some of the rows. It computes in floating
/// point, so its answers are only suggestions.
class LinearProgram {
 public:
  explicit LinearProgram(const Rows& rows);

  void add(std::span<const Row> added);
  const std::vector<Row>& rows() const { return taken_; }
  /// Returns whether it found a point. It goes on from the last basis, and bills each iteration.
  bool solve();
  void forget_basis();

  const Fractions& point() const { return point_; }
  /// If it found none: factors under which rows() add up to a contradiction. They may be missing.
  std::vector<double> multipliers() const { return clp_.ray(); }

 private:
  void add_columns(std::span<const Row> added);

  const Rows& rows_;
  ClpModel clp_;
  std::vector<Row> taken_;
  std::vector<int> first_column_;  // by variable
  /// By column, the literal that it raises.
  std::vector<Lit> raised_;
  Fractions origin_;
  Fractions point_;
};

}  // namespace orbical
