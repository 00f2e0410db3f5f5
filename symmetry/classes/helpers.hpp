#pragma once

#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

/// The sorted variables that belong to encodings: those that lifting releases, and the unused and
/// constant cells that it gives a value. `lift` lifts a formula under a scope.
std::vector<Var> helpers_of(
    const WorkingFormula& formula, Budget& budget,
    const std::function<LiftFigures(WorkingFormula&, const LiftScope&)>& lift);

}  // namespace orbical
