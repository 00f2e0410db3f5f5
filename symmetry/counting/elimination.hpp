#pragma once

#include <span>
#include <vector>

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Reads the rows as equations modulo a prime below 2^31, and returns up to `wanted` combinations
/// of them that say 0 = c, for a c other than 0. The factors lie between 1 and the prime. A
/// variable that is 0 or 1 in `fixed` counts as that constant.
std::vector<Sum> inconsistent_combinations(const Rows& rows, std::span<const Row> equations,
                                           std::int64_t prime, const Fractions& fixed,
                                           std::size_t wanted);

}  // namespace orbical
