#pragma once

#include "symmetry/rewrite/counts/guards.hpp"
#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

/// Replaces encodings of weighted sums by constraints, and leaves plain counts alone. The view must
/// be of the formula. Returns whether it changed the formula, which outdates the view. Another
/// call may then find sums that overlapped with these.
bool lift_sums(WorkingFormula& formula, UnguardedView& view, const LiftScope& scope,
               LiftFigures& figures);

}  // namespace orbical
