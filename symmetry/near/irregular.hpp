#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// The constraints, in order, without which the rest looks far more symmetric, such as those that
/// break symmetry by hand. It is a guess, and none if there is no such rest. Throws OutOfBudget.
std::vector<ClauseIndex> find_irregular(FormulaIndex& index);

}  // namespace orbical
