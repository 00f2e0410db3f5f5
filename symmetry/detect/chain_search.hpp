#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// Finds sets of interchangeable points in a graph with equitable colours. Each result is a chain
/// of verified adjacent swaps of literal vertices, and the chains commute with each other.
std::vector<std::vector<Permutation>> find_swap_chains(const Graph& graph, FormulaIndex& index);

}  // namespace orbical
