#pragma once

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Adds "at most k of these are false" where every k + 1 of them make a clause, for k from 2.
void find_subset_counts(Rows& rows);

/// Whether a constraint can be one of those clauses.
bool may_be_subset(const Formula& formula, ClauseIndex index);

}  // namespace orbical
