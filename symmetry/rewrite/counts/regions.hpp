#pragma once

#include <functional>
#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// Some variables, all clauses that hold them, and the other variables of those clauses.
struct Region {
  std::vector<Var> own;
  std::vector<ClauseIndex> clauses;
  std::vector<Var> boundary;
};

/// Proposes regions that may encode at-most-one over their boundary. Those that `accept` takes
/// share no clause, and none owns a variable of another's boundary.
void propose_regions(FormulaIndex& index, const std::function<bool(const Region&)>& accept);

}  // namespace orbical
