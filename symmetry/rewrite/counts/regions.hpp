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

/// Proposes regions that may encode at-most-one over their boundary. Returns the largest of those
/// that `accept` takes, by their turn among these: no two share a clause, and none owns a variable
/// of another's boundary. If the budget ends, it returns what it has.
std::vector<std::size_t> choose_regions(FormulaIndex& index,
                                        const std::function<bool(const Region&)>& accept);

}  // namespace orbical
