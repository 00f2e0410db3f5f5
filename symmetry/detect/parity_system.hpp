#pragma once

#include <vector>

#include "symmetry/core/lists.hpp"
#include "symmetry/detect/literal_colours.hpp"

namespace orbical {

/// Homogeneous equations over GF(2). Negating a set of columns is a symmetry of the formula
/// exactly if each row holds an even number of them.
struct ParitySystem {
  std::vector<Var> variable_of_column;
  Lists columns_of_row;
  Lists rows_of_column;
};

/// Columns that must be zero are left out. The rest, and the rows, are numbered breadth first.
ParitySystem flip_equations(const Formula& formula, const LiteralColours& colouring,
                            Budget& budget);

}  // namespace orbical
