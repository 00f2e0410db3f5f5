#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Reads each variable's points off a chain's swaps.
std::vector<ChainOrbit> chain_orbits(const std::vector<Permutation>& swaps, Budget& budget);

}  // namespace orbical
