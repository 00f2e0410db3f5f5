#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// The generators of an earlier round's components that still are symmetries once they leave the
/// vanished variables alone. It costs far less than a detection. The orders are upper bounds.
Group surviving_group(const Group& earlier, FormulaIndex& index);

}  // namespace orbical
