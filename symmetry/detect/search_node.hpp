#pragma once

#include <span>
#include <vector>

#include "symmetry/detect/refinement.hpp"

namespace orbical {

/// What nauty does to the graph at a node of its search. Its own routines can take quadratic time
/// without a callback; these are billed as they go, and know the link to a literal's negation.
///
/// A partition comes in nauty's form: the vertices in `labels`, where a cell ends at each position
/// whose entry in `ends` is at most `level`.
class SearchNode {
 public:
  SearchNode(const Graph& graph, Budget& budget);

  struct Refined {
    int cells;
    Hash trace;
  };
  Refined refine(std::span<int> labels, std::span<int> ends, int level,
                 std::span<const std::uint32_t> splitters);
  /// Of the partition that was refined last, the cell that splits the most others.
  std::uint32_t most_joined_cell();
  /// For a permutation of the vertices that keeps their colours.
  bool is_automorphism(std::span<const int> images);

 private:
  const Graph& graph_;
  Budget& budget_;
  Partition partition_;
  Refiner refiner_;
  std::vector<std::uint32_t> counts_;  // zero between calls
};

}  // namespace orbical
