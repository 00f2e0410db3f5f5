#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

enum class PureLiterals : bool { kKeep, kAssign };

bool has_pure_literal(const Formula& formula);

/// Propagates units, and drops the constraints that become satisfied or equal to another.
void simplify(WorkingFormula& formula, PureLiterals pure, Budget& budget);

}  // namespace orbical
