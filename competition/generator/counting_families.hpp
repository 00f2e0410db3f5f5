#pragma once

#include "competition/generator/families.hpp"

namespace orbical::generator {

/// One clause for every most + 1 of the literals.
void add_at_most(Formula& formula, Clause literals, std::size_t most);
void add_at_least(Formula& formula, Clause literals, std::size_t least);

/// Each pigeon has some random holes to choose from, and pigeon p has hole p modulo their number.
Formula sparse_pigeons(Var pigeons, Var holes, Var choices, Random& random);
/// Vertices count from 0. There is a variable for each edge.
Formula perfect_matching(const Edges& edges);
/// Dominoes on a board without two corners. With an even side, only adjacent corners leave a
/// tiling.
Formula mutilated_board(Var side, bool opposite_corners);
/// Each shift needs two of five nurses, and each nurse works at most twice. With as many nurses as
/// shifts there is a solution.
Formula staffing(Var shifts, Var nurses, Random& random);

}  // namespace orbical::generator
