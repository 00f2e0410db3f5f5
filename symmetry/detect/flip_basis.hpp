#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"
#include "symmetry/detect/parity_system.hpp"

namespace orbical {

/// A basis of the system's solutions, in the echelon form of Group::flips, with small supports,
/// each verified. If the budget runs out, a basis of a subspace.
std::vector<Flip> flip_basis(const ParitySystem& system, FormulaIndex& index);

}  // namespace orbical
