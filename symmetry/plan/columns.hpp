#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// A column of a matrix with interchangeable rows, in which only so many entries may be true.
struct Column {
  /// One for each row.
  std::vector<Lit> entries;
  std::size_t capacity = 0;
  /// Some entry must be true.
  bool covered = false;
  /// The capacity of 1 is not in the formula yet, but follows from a unique-literal clause.
  bool by_unique_literals = false;
};

std::vector<Column> bounded_columns(const SwapChain& chain, FormulaIndex& index);

/// A large set of exactly-one columns that cannot be true in the same row, as indices. No more than
/// `enough` are sought.
std::vector<std::uint32_t> exclusive_columns(const std::vector<Column>& columns, std::size_t enough,
                                             FormulaIndex& index);

}  // namespace orbical
