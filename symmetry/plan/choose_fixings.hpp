#pragma once

#include <vector>

#include "symmetry/detect/group.hpp"
#include "symmetry/plan/fixing.hpp"

namespace orbical {

/// The fixings of one round, ready for apply_fixings. A component that gets none is left for
/// lex-leader clauses.
std::vector<Fixing> choose_fixings(const Group& group, FormulaIndex& index);

}  // namespace orbical
