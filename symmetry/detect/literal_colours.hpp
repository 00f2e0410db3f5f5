#pragma once

#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/hash.hpp"

namespace orbical {

/// A colouring of the literals that every symmetry preserves.
struct LiteralColours {
  /// By literal code.
  std::vector<Hash> colours;
  /// By variable. False for an unused variable, and for one that every symmetry fixes.
  std::vector<bool> movable;
  /// The clauses with a movable variable.
  std::vector<ClauseIndex> open_clauses;

  /// From here on, only symmetries that fix the variable count.
  void pin(Var var);
};

/// A few rounds of colour refinement on the clause array itself. For most formulas with no
/// symmetry they leave no movable variable, and then no graph is built.
LiteralColours colour_literals(const Formula& formula, Budget& budget);

}  // namespace orbical
