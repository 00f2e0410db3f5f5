#pragma once

#include <cstdint>
#include <vector>

#include "symmetry/core/budget.hpp"

namespace orbical {

/// For each vertex its neighbours, each once.
using Adjacency = std::vector<std::vector<std::uint32_t>>;

/// A largest clique, as far as the budget's patience goes, of at most `enough` vertices. `vertices`
/// lists those that count, by falling degree.
std::vector<std::uint32_t> large_clique(const Adjacency& neighbours,
                                        const std::vector<std::uint32_t>& vertices,
                                        std::size_t enough, Budget& budget);

}  // namespace orbical
