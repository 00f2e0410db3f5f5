#pragma once

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// For each weighted count of the formula, adds the division of it that the point violates most. A
/// bin of 100 so holds at most two items of 34 or more.
void add_division_cuts(Rows& rows, const Fractions& point);

}  // namespace orbical
