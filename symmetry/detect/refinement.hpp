#pragma once

#include <deque>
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
Partition colour_classes(const Graph& graph, Budget& budget);

/// Splits the cells of partitions of one graph until they are equitable.
class Refiner {
 public:
  enum class Until : bool { kLiteralsApart, kEquitable };

  Refiner(const Graph& graph, Partition& partition, Budget& budget);

  /// Only the `splitters`, and what becomes of them, may split other cells. Returns a hash of the
  /// splits, which does not depend on the numbering.
  Hash run(std::span<const std::uint32_t> splitters, Until until);

 private:
  void enqueue(std::uint32_t cell);
  void count_neighbours(std::uint32_t splitter);
  void count(Vertex vertex, std::uint32_t amount);
  void split(std::uint32_t cell);

  const Graph& graph_;
  Partition& partition_;
  Budget& budget_;
  std::size_t literal_cells_ = 0;
  Hash trace_ = 0;
  std::vector<std::uint32_t> position_;
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> touched_in_cell_;
  std::vector<bool> queued_;
  std::deque<std::uint32_t> queue_;
  std::vector<std::uint32_t> touched_cells_;
  std::vector<std::uint32_t> parts_;
  std::vector<Vertex> members_;
};

/// The coarsest equitable partition that refines the colours, in O(m log n). The caller vouches
/// that the colours of the first `equitable_vertices` vertices split nothing by themselves.
Partition refine(const Graph& graph, Vertex equitable_vertices, Budget& budget);

}  // namespace orbical
