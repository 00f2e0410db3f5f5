#include "symmetry/detect/parts.hpp"

#include <limits>

#include "symmetry/core/union_find.hpp"
#include "symmetry/detect/refinement.hpp"

namespace orbical {
namespace {

/// For each cell, the cells that it is joined to completely. All members of an equitable cell
/// look alike, so its first speaks for them. Cells joined only in part are united.
Lists complete_joins(const Graph& graph, const Partition& partition, UnionFind& linked,
                     Budget& budget) {
  Lists complete;
  std::vector<std::uint32_t> counts(graph.size(), 0);
  for (std::uint32_t cell = 0; cell < graph.size(); ++cell) {
    const Vertex first = partition.vertices[cell];
    if (partition.cell_of[first] == cell && partition.cell_size[cell] > 1) {
      if (graph.is_literal(first)) linked.unite(cell, partition.cell_of[first ^ 1U]);
      const auto neighbours = graph.neighbours.of(first, budget);
      for (const Vertex neighbour : neighbours) ++counts[partition.cell_of[neighbour]];
      for (const Vertex neighbour : neighbours) {
        const std::uint32_t other = partition.cell_of[neighbour];
        if (counts[other] == 0) continue;
        if (counts[other] + (other == cell ? 1 : 0) == partition.cell_size[other]) {
          complete.push(other);
        } else {
          linked.unite(cell, other);
        }
        counts[other] = 0;
      }
    }
    complete.end_list();
    budget.spend(2);
  }
  return complete;
}

}  // namespace

std::vector<Graph> independent_parts(const Graph& graph, Vertex equitable_vertices,
                                     Budget& budget) {
  const Partition partition = refine(graph, equitable_vertices, budget);
  if (partition.discrete) return {};
  UnionFind linked(graph.size());
  const Lists complete = complete_joins(graph, partition, linked, budget);

  constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> part_of_root(graph.size(), kNone);
  std::vector<Graph> parts;
  for (std::uint32_t cell = 0; cell < graph.literal_count(); cell += partition.cell_size[cell]) {
    if (partition.cell_size[cell] == 1 || part_of_root[linked.find(cell)] != kNone) continue;
    part_of_root[linked.find(cell)] = static_cast<std::uint32_t>(parts.size());
    parts.emplace_back();
  }
  const auto part_of = [&](Vertex vertex) {
    const std::uint32_t part = part_of_root[linked.find(partition.cell_of[vertex])];
    return part == kNone ? nullptr : &parts[part];
  };

  std::vector<Vertex> renamed(graph.size(), kNone);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    Graph* const part = part_of(vertex);
    if (part == nullptr) continue;
    budget.spend(2);
    renamed[vertex] = part->size();
    part->colours.push_back(partition.cell_of[vertex]);
    if (graph.is_literal(vertex) && vertex % 2 == 0) {
      part->variables.push_back(graph.variables[vertex / 2]);
    }
  }

  std::vector<bool> left_out(graph.size(), false);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    Graph* const part = part_of(vertex);
    if (part == nullptr) continue;
    const auto joined = complete[partition.cell_of[vertex]];
    for (const std::uint32_t cell : joined) left_out[cell] = true;
    for (const Vertex neighbour : graph.neighbours.of(vertex, budget)) {
      if (joined.empty() || !left_out[partition.cell_of[neighbour]]) {
        part->neighbours.push(renamed[neighbour]);
      }
    }
    part->neighbours.end_list();
    for (const std::uint32_t cell : joined) left_out[cell] = false;
  }
  return parts;
}

}  // namespace orbical
