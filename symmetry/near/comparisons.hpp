#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// Lex-leader chains as symmetry breakers write them, with a helper for "equal so far". They can
/// outnumber the problem's clauses, have their shapes, and compare the helpers of its encodings.
struct Comparisons {
  /// In order. The helpers occur in no others.
  std::vector<ClauseIndex> clauses;
  std::vector<Var> helpers;
};

/// Throws OutOfBudget.
Comparisons find_comparisons(FormulaIndex& index);

}  // namespace orbical
