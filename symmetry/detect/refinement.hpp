#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// An ordered partition of the vertices. A cell is named by its first position in `vertices`,
/// which depends on the colours and the graph's shape but not on its numbering.
struct Partition {
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> cell_of;
  /// Valid at a cell's name.
  std::vector<std::uint32_t> cell_size;
  /// No two literals share a cell. Then the cells of other vertices may be unrefined.
  bool discrete = false;

  std::span<const Vertex> cell(std::uint32_t name) const {
    return {vertices.data() + name, cell_size[name]};
  }
};

/// The graph's colour classes, with the literals' first.
Partition colour_classes(const Graph& graph);

/// The coarsest equitable partition that refines the colours, in O(m log n). The caller vouches
/// that the colours of the first `equitable_vertices` vertices split nothing by themselves.
Partition refine(const Graph& graph, Vertex equitable_vertices, Budget& budget);

}  // namespace orbical
