#include "symmetry/detect/search_node.hpp"

#include <algorithm>
#include <utility>

namespace orbical {

SearchNode::SearchNode(const Graph& graph, Budget& budget)
    : graph_(graph),
      budget_(budget),
      refiner_(graph, partition_, budget),
      counts_(graph.size(), 0) {
  partition_.vertices.resize(graph.size());
  partition_.cell_of.resize(graph.size());
  partition_.cell_size.resize(graph.size());
}

SearchNode::Refined SearchNode::refine(std::span<int> labels, std::span<int> ends, int level,
                                       std::span<const std::uint32_t> splitters) {
  // This covers nauty's own passes over the partition too.
  budget_.spend(64 + graph_.size());
  for (std::uint32_t at = 0, cell = 0; at < graph_.size(); ++at) {
    partition_.vertices[at] = static_cast<Vertex>(labels[at]);
    partition_.cell_of[partition_.vertices[at]] = cell;
    if (ends[at] > level) continue;
    partition_.cell_size[cell] = at + 1 - cell;
    cell = at + 1;
  }
  Refined refined{0, refiner_.run(splitters, Refiner::Until::kEquitable)};
  std::ranges::copy(partition_.vertices, labels.begin());
  for (std::uint32_t end = 0; end < graph_.size(); ++refined.cells) {
    end += partition_.cell_size[end];
    ends[end - 1] = std::min(ends[end - 1], level);
  }
  return refined;
}

std::uint32_t SearchNode::most_joined_cell() {
  std::pair<std::size_t, std::uint32_t> best{0, 0};
  for (std::uint32_t cell = 0; cell < graph_.size(); cell += partition_.cell_size[cell]) {
    if (partition_.cell_size[cell] == 1) continue;
    const Vertex first = partition_.vertices[cell];
    const auto neighbours = graph_.neighbours.of(first, budget_);
    for (const Vertex neighbour : neighbours) ++counts_[partition_.cell_of[neighbour]];
    // One more than the count of cells, so that any beats none. A negation's cell always splits.
    std::size_t score = graph_.is_literal(first) ? 2 : 1;
    for (const Vertex neighbour : neighbours) {
      const std::uint32_t other = partition_.cell_of[neighbour];
      const std::uint32_t count = std::exchange(counts_[other], 0);
      score += count > 0 && count < partition_.cell_size[other] ? 1 : 0;
    }
    if (score > best.first) best = {score, cell};
  }
  return best.second;
}

bool SearchNode::is_automorphism(std::span<const int> images) {
  const auto image = [&](Vertex vertex) { return static_cast<Vertex>(images[vertex]); };
  budget_.spend(graph_.size() / 4);
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    if (graph_.is_literal(vertex) && image(vertex ^ 1U) != (image(vertex) ^ 1U)) return false;
    if (image(vertex) == vertex) continue;
    const auto own = graph_.neighbours.of(vertex, budget_);
    const auto wanted = graph_.neighbours.of(image(vertex), budget_);
    for (const Vertex neighbour : wanted) counts_[neighbour] = 1;
    const bool kept =
        own.size() == wanted.size() &&
        std::ranges::all_of(own, [&](Vertex neighbour) { return counts_[image(neighbour)] != 0; });
    for (const Vertex neighbour : wanted) counts_[neighbour] = 0;
    if (!kept) return false;
  }
  return true;
}

}  // namespace orbical
