#pragma once

#include "symmetry/stage.hpp"

namespace orbical {

/// A pass of the stage: one cheap try to refute the formula, which must have been swept. It has a
/// small budget of its own.
void try_counting(WorkingFormula& formula, const BreakingOptions& options,
                  const BreakingHooks& hooks, StageFigures& figures);

}  // namespace orbical
