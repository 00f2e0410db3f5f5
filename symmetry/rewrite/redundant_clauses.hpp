#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Each returns how many clauses it removed, and stops after a fixed amount of work for each
/// literal. Short of that, the result does not depend on the order of the clauses, so no symmetry
/// is lost.

/// Removes the clauses that hold all literals of another.
std::size_t remove_subsumed_clauses(WorkingFormula& formula, Budget& budget);

/// Removes the clauses with a literal on which all resolvents are tautologies, and releases that
/// literal's variable: a model may have to change it.
std::size_t remove_blocked_clauses(WorkingFormula& formula, Budget& budget);

}  // namespace orbical
