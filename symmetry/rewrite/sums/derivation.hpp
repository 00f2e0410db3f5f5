#pragma once

#include "symmetry/rewrite/sums/bounds.hpp"

namespace orbical::sums {

/// Derives that the terms weigh no more than bounds.most(), or else a guard is true. The line has
/// the negated terms and the guards, and is saturated. The bounds must be those of the terms, and
/// exclude something.
Line derive_sum(const Circuit& circuit, const Terms& terms, const UpperBounds& bounds,
                Clause guards, WorkingFormula& formula);

}  // namespace orbical::sums
