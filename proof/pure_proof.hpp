#pragma once

#include "proof/text/logger.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical {

/// Derives units, each of whose negations occurs only in constraints that are satisfied once the
/// units before it hold. Appends their ids.
void derive_pure_units(Logger& log, Clause units, std::vector<ConstraintId>& ids);

}  // namespace orbical
