#pragma once

#include "symmetry/rewrite/counts/forest.hpp"

namespace orbical {

/// True only if the tree's clauses can be satisfied under all inputs and outputs that keep its
/// root's bounds.
bool says_only_its_bounds(const Forest::Tree& tree, const Merges& merges, const Formula& formula);

}  // namespace orbical
