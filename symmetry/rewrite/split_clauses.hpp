#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/pieces.hpp"

namespace orbical {

/// Whether a good part of the variables are links: they occur once with each sign.
bool has_many_links(const Formula& formula);

/// Resolves the links away. The formula no longer implies the input until the result is restored.
std::vector<Piece> join_split_clauses(WorkingFormula& formula, Budget& budget);

}  // namespace orbical
