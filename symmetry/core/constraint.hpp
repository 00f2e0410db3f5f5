#pragma once

#include <cstdint>
#include <span>

#include "symmetry/core/literal.hpp"

namespace orbical {

using Coefficient = std::uint32_t;

/// The weights of the true literals must add up to `needed`. A clause needs 1, and a count more.
/// "At most k of n" is the count that needs n - k of the negations.
///
/// No weight is above `needed`. A literal of just that weight is a *guard*: if it is true, the
/// rest does not matter. So "e implies 3 of a, b, c, d" is 3 ~e + a + b + c + d >= 3.
struct Constraint {
  Clause literals;
  Coefficient needed = 1;
  /// One for each literal, or none if all are 1.
  std::span<const Coefficient> weights = {};

  Coefficient weight(std::size_t at) const { return weights.empty() ? 1 : weights[at]; }
};

}  // namespace orbical
