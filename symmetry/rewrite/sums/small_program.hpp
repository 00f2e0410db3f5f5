#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"

namespace orbical::sums {

/// The cheapest point without negative coordinates that satisfies some rows, by the dual simplex
/// method on a dense table. It computes in floating point, so its answers are only suggestions.
/// CLP would take longer to set up than this takes to solve, and cannot be copied as cheaply.
class SmallProgram {
 public:
  /// The entries add up to `least` or more. A column may be repeated.
  struct Row {
    std::vector<std::pair<std::uint32_t, double>> entries;
    double least = 0;
  };

  /// The costs must be positive.
  SmallProgram(std::vector<double> costs, Budget& budget);

  void add(Row row) { rows_.push_back(std::move(row)); }
  bool is_violated(const Row& row) const;
  /// Returns whether it found a point. It goes on from the last one.
  bool solve();
  const std::vector<double>& point() const { return point_; }

 private:
  double lack(const Row& row) const;
  bool make_tight(const Row& row);

  Budget* budget_;
  std::vector<Row> rows_;
  std::vector<double> point_;
  /// By coordinate and tight row: how the point moves as that row is left, and what this costs.
  std::vector<std::vector<double>> moves_;
  std::vector<double> costs_;
};

}  // namespace orbical::sums
