#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"

namespace orbical {

/// Clauses that make some irregular constraints regular, so that these need not be given up.
struct Completion {
  struct Addition {
    std::vector<Lit> clause;
    /// The new variable's literal, for a clause that defines it. None for one that follows by
    /// propagation.
    Lit witness;
  };

  std::vector<Addition> additions;
  /// The irregular constraints that can stay.
  std::vector<ClauseIndex> kept;
};

/// `group` is that of the formula without the irregular constraints. Two kinds are completed:
/// - A clause whose images all follow by propagation gets them.
/// - "One of these cases holds", with a helper variable for each case, gets the images of its
/// cases.
///   That can weaken it.
Completion complete(std::span<const ClauseIndex> irregular, const Group& group,
                    FormulaIndex& index);

}  // namespace orbical
