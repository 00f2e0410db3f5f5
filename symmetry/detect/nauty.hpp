#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

struct Automorphisms {
  /// Permutations of the literal vertices.
  std::vector<Permutation> generators;
  double log10_order = 0;
  /// False if the search was cut short. The order is then that of a subgroup.
  bool complete = false;
};

Automorphisms run_nauty(const Graph& graph, Budget& budget);

}  // namespace orbical
