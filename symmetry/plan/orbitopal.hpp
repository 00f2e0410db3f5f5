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

/// Nothing if lex-leader clauses would do better. Of equal columns, those come first whose
/// variables have the lowest ranks.
std::optional<OrbitopalFixing> orbitopal_fixing(const SwapChain& chain, Propagator& propagator,
                                                FormulaIndex& index,
                                                std::span<const std::uint64_t> ranks);

}  // namespace orbical
