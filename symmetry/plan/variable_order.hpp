#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// The sign of the variable that the clauses mostly push towards false.
Lit rarely_true_literal(Var var, FormulaIndex& index);

/// One literal for each variable that the component moves, most significant first. Order and signs
/// come from the structure and the clauses; the numbering only breaks ties.
std::vector<Lit> variable_order(const Component& component, FormulaIndex& index);

}  // namespace orbical
