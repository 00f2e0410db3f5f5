#pragma once

#include <span>

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Pairs rows into equations, "exactly k of these", and refutes them if they have no solution in
/// fractions or modulo a small prime. The result is a sum of rows.
std::optional<Sum> refute_equations(Rows& rows);

/// Adds sums of the rows that one division makes the point violate.
void add_parity_cuts(Rows& rows, std::span<const Row> candidates, const Fractions& point);

}  // namespace orbical
