#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/table/table.hpp"

namespace orbical {

/// Which values the least table has at the front: those that the formula makes rare, such as the
/// edges of a graph without triangles, or the others. The first mostly win where the formula counts
/// the cells, and the others where it does not.
enum class TableSigns : std::uint8_t { kLikelier, kRareFirst, kRareLast, kLessLikely };

/// Chooses the axes' order and the cells' signs, orders the cells row by row, and names the table.
void arrange_table(FoundTable& found, TableSigns signs, FormulaIndex& index);

}  // namespace orbical
