#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/graph.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Adds the part's chains to the component. Returns the part with their points pinned, or nothing
/// if it has no chain.
std::optional<Graph> take_chains(const Graph& part, unsigned level, FormulaIndex& index,
                                 Component& component);

/// Adds chains, level after level, and then what nauty finds. Returns whether that is all there is.
bool search_parts(std::vector<Graph> parts, unsigned level, FormulaIndex& index,
                  Component& component);

}  // namespace orbical
