#pragma once

#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Adds clauses that make the moved variables an image of `values` under the group, with new
/// variables to choose it. `values` is by variable. It allows every order of a chain's points, and
/// some products of the other generators. Returns false, half way, if that takes too many clauses.
bool require_image(const Group& group, const std::vector<bool>& values, Formula& formula);

}  // namespace orbical
