#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Each gives, by literal code, the codes of the literals that a literal makes false.
Lists exclusions_by_binary_clauses(const Formula& formula, Budget& budget);
/// This relation need not be symmetric. A literal that propagates a conflict takes no part in it,
/// and its negation becomes a row.
Lists exclusions_by_propagation(FormulaIndex& index, Rows& rows);

}  // namespace orbical
