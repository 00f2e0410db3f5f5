#pragma once

#include "symmetry/core/formula.hpp"

namespace orbical::generator {

/// Two multipliers add the same partial products, one from the lowest and one from the highest, and
/// their results differ. It is unsatisfiable.
Formula multiplier_miter(Var bits);

}  // namespace orbical::generator
