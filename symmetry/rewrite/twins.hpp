#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/pieces.hpp"

namespace orbical {

/// Replaces each variable that has a twin by that twin, and returns how many. The formula no longer
/// implies the input until the appended pieces are restored.
std::size_t merge_twins(WorkingFormula& formula, std::vector<Piece>& pieces, Budget& budget);

}  // namespace orbical
