#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"
#include "symmetry/rewrite/steps.hpp"

namespace orbical {

/// Compares each generator under the order, at up to `length` positions. Of the order, only what
/// some comparison reaches is kept.
OrderedSymmetries compare_under(const std::vector<Lit>& order,
                                std::span<const Permutation* const> generators, std::size_t length,
                                Budget& budget);

/// An order and comparisons for each flip and each component.
std::vector<OrderedSymmetries> plan_lex_leaders(Group group, std::size_t length,
                                                FormulaIndex& index);

}  // namespace orbical
