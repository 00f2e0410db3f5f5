#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Finds symmetries of a normalised formula, each verified against it, while the budget lasts.
Group detect_symmetries(FormulaIndex& index);

}  // namespace orbical
