#pragma once

#include <array>
#include <optional>

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/pieces.hpp"

namespace orbical {

struct Twins {
  Lit kept;
  Lit merged;
  /// The clauses (merged, ~kept) and (~merged, kept), if the formula has them.
  std::optional<std::array<ClauseIndex, 2>> equal_by;
};

/// Replaces each merged literal by its twin, and returns the clauses that made them equal. No
/// variable may be in two pairs, and no merged one in a count.
std::vector<Piece> merge_pairs(WorkingFormula& formula, std::vector<Twins> pairs, Budget& budget);

/// Replaces each variable that has a twin by that twin, and returns how many. The formula no longer
/// implies the input until the appended pieces are restored.
std::size_t merge_twins(WorkingFormula& formula, std::vector<Piece>& pieces, Budget& budget);

}  // namespace orbical
