// Columns are taken in breadth-first order. One that is a sum of earlier columns gives a solution
// with itself as the pivot. Such a sum is first sought among the nearest columns, which finds the
// faces of a grid. Otherwise sparse elimination decides; on a graph it walks up a breadth-first
// tree, so the cycle is at most twice as long as the tree is deep.

#include "symmetry/detect/flip_basis.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <iterator>
#include <optional>

namespace orbical {
namespace {

using Indices = std::vector<std::uint32_t>;

/// Elimination in machine words on up to 64 columns and 64 rows around a column.
class NearbySums {
 public:
  NearbySums(const ParitySystem& system, Budget& budget)
      : system_(system),
        budget_(budget),
        bit_of_row_(system.columns_of_row.keys(), 0),
        taken_(system.rows_of_column.keys(), false) {}

  /// A solution that holds `target` and else only earlier columns.
  std::optional<Indices> find(std::uint32_t target) {
    std::optional<Indices> solution = search(target);
    for (const std::uint32_t row : rows_) bit_of_row_[row] = 0;
    for (const std::uint32_t column : columns_) taken_[column] = false;
    budget_.spend(8 * columns_.size());
    rows_.clear();
    columns_.clear();
    return solution;
  }

 private:
  static constexpr std::size_t kWidth = 64;
  struct Sum {
    std::uint64_t rows = 0;
    std::uint64_t columns = 0;
  };

  std::optional<Indices> search(std::uint32_t target) {
    std::array<Sum, kWidth> basis{};
    if (!take(target, basis)) return std::nullopt;
    // NOLINTNEXTLINE(modernize-loop-convert): take() appends to rows_
    for (std::size_t done = 0; done < rows_.size(); ++done) {
      for (const std::uint32_t column : system_.columns_of_row[rows_[done]]) {
        budget_.spend(1);
        if (column >= target || taken_[column]) continue;
        const std::optional<Sum> sum = take(column, basis);
        if (!sum) return std::nullopt;
        if (sum->rows == 0 && (sum->columns & 1U) != 0) return columns_in(sum->columns);
      }
    }
    return std::nullopt;
  }

  /// The column's remainder after elimination, or nothing if the words are full.
  std::optional<Sum> take(std::uint32_t column, std::array<Sum, kWidth>& basis) {
    const auto rows = system_.rows_of_column[column];
    if (columns_.size() == kWidth || rows_.size() + rows.size() > kWidth) return std::nullopt;
    Sum sum{0, std::uint64_t{1} << columns_.size()};
    taken_[column] = true;
    columns_.push_back(column);
    for (const std::uint32_t row : rows) {
      if (bit_of_row_[row] == 0) {
        bit_of_row_[row] = std::uint64_t{1} << rows_.size();
        rows_.push_back(row);
      }
      sum.rows |= bit_of_row_[row];
    }
    while (sum.rows != 0) {
      Sum& reducer = basis[std::bit_width(sum.rows) - 1];
      if (reducer.rows == 0) return reducer = sum;
      sum = {sum.rows ^ reducer.rows, sum.columns ^ reducer.columns};
    }
    return sum;
  }

  Indices columns_in(std::uint64_t mask) const {
    Indices solution;
    for (; mask != 0; mask &= mask - 1) solution.push_back(columns_[std::countr_zero(mask)]);
    return solution;
  }

  const ParitySystem& system_;
  Budget& budget_;
  std::vector<std::uint64_t> bit_of_row_;
  std::vector<bool> taken_;
  Indices rows_;
  Indices columns_;
};

class SparseElimination {
 public:
  SparseElimination(const ParitySystem& system, Budget& budget)
      : system_(system), budget_(budget), by_last_row_(system.columns_of_row.keys()) {}

  bool has_new_last_row(std::uint32_t column) const {
    const auto rows = system_.rows_of_column[column];
    return !rows.empty() && by_last_row_[rows.back()].rows.empty();
  }

  /// A solution if the column depends on those added before.
  std::optional<Indices> add(std::uint32_t column) {
    const auto rows = system_.rows_of_column[column];
    Sum sum{{rows.begin(), rows.end()}, {column}};
    while (!sum.rows.empty()) {
      Sum& reducer = by_last_row_[sum.rows.back()];
      if (reducer.rows.empty()) {
        reducer = std::move(sum);
        return std::nullopt;
      }
      add_to(sum.rows, reducer.rows);
      add_to(sum.columns, reducer.columns);
    }
    return std::move(sum.columns);
  }

 private:
  struct Sum {
    Indices rows;
    Indices columns;
  };

  void add_to(Indices& sum, const Indices& other) {
    scratch_.clear();
    std::ranges::set_symmetric_difference(sum, other, std::back_inserter(scratch_));
    budget_.spend(1 + (sum.size() + other.size()) / 2);
    sum.swap(scratch_);
  }

  const ParitySystem& system_;
  Budget& budget_;
  std::vector<Sum> by_last_row_;
  Indices scratch_;
};

}  // namespace

std::vector<Flip> flip_basis(const ParitySystem& system, FormulaIndex& index) {
  Budget& budget = index.budget();
  NearbySums nearby(system, budget);
  SparseElimination elimination(system, budget);
  std::vector<Flip> flips;
  std::uint64_t last_success = budget.spent();
  budget.attempt([&] {
    for (std::uint32_t column = 0; column < system.variable_of_column.size(); ++column) {
      if (budget.spent() - last_success > budget.patience()) {
        budget.lose_patience(0);
        break;
      }
      std::optional<Indices> solution;
      if (!elimination.has_new_last_row(column)) solution = nearby.find(column);
      if (!solution) solution = elimination.add(column);
      if (!solution) continue;
      std::vector<Permutation::Move> moves;
      for (const std::uint32_t member : *solution) {
        const Var var = system.variable_of_column[member];
        moves.push_back({var, ~Lit(var)});
      }
      Flip flip{system.variable_of_column[column], Permutation(std::move(moves))};
      if (!index.is_symmetry(flip.symmetry)) continue;
      flips.push_back(std::move(flip));
      last_success = budget.spent();
    }
  });
  std::ranges::reverse(flips);
  return flips;
}

}  // namespace orbical
