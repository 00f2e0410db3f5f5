#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Another basis of the same flips, whose pivots belong to the first points of the chains. Fixing
/// them then leaves the other points interchangeable. The flips must only negate.
std::vector<Flip> with_pivots_at_first_points(const std::vector<Flip>& flips,
                                              const std::vector<Component>& components,
                                              FormulaIndex& index);

}  // namespace orbical
