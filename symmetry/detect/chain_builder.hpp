#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/core/union_find.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// Assembles guessed swaps of literal vertices into chains that commute with each other. It takes
/// a swap only if the formula has it as a symmetry and the Coxeter relations hold.
class ChainBuilder {
 public:
  ChainBuilder(const Graph& graph, FormulaIndex& index);

  /// Starts a chain with a swap, or adds the swap's new point to the open one.
  bool add(Permutation swap);
  /// Closes the open chain. It is kept if it has three points or more.
  bool close();

  bool open_chain_moves(Vertex literal) const;
  /// Pairs of literals of one colour that may differ just in that one has a point that the open
  /// chain lacks, where the other has its last point.
  std::vector<std::pair<Vertex, Vertex>> seeds_for_missing_point(
      std::span<const Vertex> cell) const;
  /// Under all swaps that proved to be symmetries, kept or not.
  UnionFind& orbits() { return orbits_; }
  std::vector<std::vector<Permutation>> take_chains();

 private:
  std::vector<std::size_t> conflicts_of(const Permutation& swap) const;
  bool move_to_chain_end(Permutation& swap) const;
  bool verify(const Permutation& swap);

  const Graph& graph_;
  FormulaIndex& index_;
  UnionFind orbits_;
  std::vector<Permutation> swaps_;
  std::vector<std::size_t> chain_starts_{0};
  std::vector<std::vector<std::uint32_t>> swaps_moving_;  // by variable of the graph
};

}  // namespace orbical
