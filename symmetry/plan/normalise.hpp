#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/plan/working_formula.hpp"

namespace orbical {

/// The input without repeated literals, tautologies and repeated clauses.
WorkingFormula normalise(const Formula& input, StepListener& listener, Budget& budget);

}  // namespace orbical
