#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// Refines the graph and cuts it into parts whose groups multiply to its own. Fixed vertices are
/// left out, and so are the edges between two cells that are joined completely. Each part comes
/// with equitable colours. Equal components share their cells, so they stay in one part.
std::vector<Graph> independent_parts(const Graph& graph, Vertex equitable_vertices, Budget& budget);

}  // namespace orbical
