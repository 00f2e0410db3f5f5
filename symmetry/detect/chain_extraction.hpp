#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/nauty.hpp"

namespace orbical {

/// Whether the graph is small enough for extract_chains.
bool can_extract_chains(const Graph& graph);

/// Chains within a group that is known, for where the local search has guessed wrong. It is the
/// same for each run, though it samples the group.
std::vector<std::vector<Permutation>> extract_chains(const Automorphisms& group, const Graph& graph,
                                                     FormulaIndex& index);

}  // namespace orbical
