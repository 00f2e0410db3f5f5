#pragma once

#include <span>

#include "symmetry/classes/group_order.hpp"
#include "symmetry/classes/marked_graph.hpp"
#include "symmetry/core/budget.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

struct Labelling {
  /// With kCanonical: the vertices in an order that isomorphic graphs have in common.
  std::vector<MarkedGraph::Vertex> vertices;
  /// Of the automorphisms.
  GroupOrder order;
  /// With kGenerators: what those do to the vertices' literals.
  std::vector<Permutation> generators;
};

enum class Wanted : std::uint8_t { kOrder, kGenerators, kCanonical };

/// Runs nauty on the graph with these colours in place of its own. Throws OutOfBudget, also where
/// the search would outgrow the stack.
Labelling label(const MarkedGraph& graph, std::span<const std::uint32_t> colours, Wanted wanted,
                Budget& budget);

}  // namespace orbical
