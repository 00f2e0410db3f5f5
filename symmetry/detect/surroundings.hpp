#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// Walks outwards from a literal, and sorts the literals of its colour by how they relate to it:
/// in a matrix, the rest of its row and the rest of its column make two classes.
class Surroundings {
 public:
  using Class = std::vector<Vertex>;

  Surroundings(const Graph& graph, Budget& budget);

  void start(Vertex centre);
  bool finished() const { return layer_begin_ == reached_.size(); }
  /// The classes at the next distance, smallest first.
  std::vector<Class> next_layer();
  bool has_reached(Vertex literal) const { return is_reached_[literal / 2]; }

 private:
  void reach(Vertex literal, Hash signature);
  void expand_layer();

  const Graph& graph_;
  Budget& budget_;
  Vertex centre_ = 0;
  std::vector<Hash> signatures_;
  std::vector<bool> is_reached_;
  /// By variable: the size of the largest set that holds it and the centre.
  std::vector<std::size_t> widest_shared_;
  std::vector<Vertex> reached_;  // both literals of each variable
  std::size_t layer_begin_ = 0;
};

}  // namespace orbical
