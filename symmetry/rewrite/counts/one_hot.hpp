#pragma once

#include <array>
#include <optional>
#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// A counter whose cell (i, j) says "exactly j of the first i inputs hold".
struct OneHotCounter {
  struct Cell {
    /// None if the reasons forbid this sum, or if it is in the last row and they ask nothing.
    Lit literal;
    bool is_forbidden = true;
    /// The clause that leads here if the row's input is false, and if it is true. None where the
    /// row before has no such sum.
    std::array<std::optional<ClauseIndex>, 2> reasons;
    /// The clauses by which a forbidden cell's literal propagates to a conflict.
    std::vector<ClauseIndex> excluded_by = {};
  };
  struct Row {
    /// The sum of the first cell.
    std::uint32_t first = 0;
    std::vector<Cell> cells;
    /// The sums that are not forbidden.
    std::uint32_t least = 0;
    std::uint32_t most = 0;

    const Cell& at(std::uint32_t sum) const { return cells[sum - first]; }
  };

  /// It counts the negations instead.
  OneHotCounter mirrored() const;

  /// A row for each input.
  std::vector<Lit> inputs;
  std::vector<Row> rows;
  /// They occur in no other clauses, and in no other counter.
  std::vector<Var> variables;
  std::vector<ClauseIndex> clauses;
};

/// Those whose last row bounds the sum, in a formula whose units are propagated. Their clauses may
/// say more. If the budget ends, it returns what it has.
std::vector<OneHotCounter> find_one_hot_counters(FormulaIndex& index);

}  // namespace orbical
