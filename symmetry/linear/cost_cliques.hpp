#pragma once

#include "symmetry/core/formula.hpp"
#include "symmetry/linear/reformulation.hpp"

namespace orbical {

/// Adds the cores that a solver would need a counting argument for: counts of costly literals, and
/// sets of them in which binary clauses let only one be false. A line says just its count, and for
/// a clause propagates as much. There is one for each constraint.
void add_counted_cores(const Formula& formula, std::span<const Line> lines, Reformulation& costs,
                       Deriver& deriver, Budget& budget);

}  // namespace orbical
