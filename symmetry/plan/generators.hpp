#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Makes a component's loose generators better to break: replaces one by a product of smaller
/// support where there is one, and adds a few more elements of a small group.
void improve_generators(Component& component, FormulaIndex& index);

}  // namespace orbical
