#pragma once

#include <algorithm>

#include "symmetry/core/formula.hpp"

namespace orbical {

/// In the same order, and each with its literals in the same order.
inline bool same_constraints(const Formula& first, const Formula& second) {
  if (first.size() != second.size()) return false;
  for (ClauseIndex at = 0; at < first.size(); ++at) {
    const Constraint one = first.constraint(at);
    const Constraint other = second.constraint(at);
    if (one.needed != other.needed || !std::ranges::equal(one.literals, other.literals) ||
        !std::ranges::equal(one.weights, other.weights))
      return false;
  }
  return true;
}

}  // namespace orbical
