#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// Clauses that allow each of the inputs alone, and no two: by unit propagation, each input makes
/// all others false.
struct AtMostOne {
  std::vector<Lit> inputs;
  /// They occur in no other clause.
  std::vector<Var> variables;
  /// The binary clauses among the inputs are included, and may be another encoding's too.
  std::vector<ClauseIndex> clauses;
  /// By unit propagation, the inputs cannot all be false. If not, they can.
  bool needs_one = false;
};

/// Finds encodings of any kind in a formula without units. If the budget ends, it returns what it
/// has.
std::vector<AtMostOne> find_at_most_ones(FormulaIndex& index);

}  // namespace orbical
