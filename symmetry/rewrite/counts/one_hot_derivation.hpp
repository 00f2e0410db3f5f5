#pragma once

#include "symmetry/rewrite/counts/counter.hpp"
#include "symmetry/rewrite/counts/one_hot.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Derives that the sum is at most that of the last row, unless a guard holds. That must be less
/// than the number of inputs.
CounterDerivation derive_most(const OneHotCounter& one_hot, Clause guards,
                              const WorkingFormula& formula);

}  // namespace orbical
