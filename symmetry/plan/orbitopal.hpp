#pragma once

#include <optional>

#include "symmetry/detect/group.hpp"
#include "symmetry/plan/fixing.hpp"
#include "symmetry/rewrite/propagator.hpp"

namespace orbical {

struct OrbitopalFixing {
  Fixing fixing;
  /// What unit propagation makes of it.
  bool refutes = false;
  std::size_t assigned = 0;
};

/// Nothing if lex-leader clauses would do better.
std::optional<OrbitopalFixing> orbitopal_fixing(const SwapChain& chain, Propagator& propagator,
                                                FormulaIndex& index);

}  // namespace orbical
