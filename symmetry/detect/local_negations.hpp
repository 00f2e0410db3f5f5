#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/graph.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Appends flips that permute too: each negates one variable and moves no other of its colour, as
/// when the condition of an if-then-else is negated and its branches are swapped. Fixing them all
/// treats the variables of a colour alike, and so spoils no other symmetry.
void find_local_negations(const Graph& part, FormulaIndex& index, std::vector<Flip>& flips);

}  // namespace orbical
