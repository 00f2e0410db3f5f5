#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/linear_problem.hpp"

namespace orbical {

/// The terms add up to at least the degree. Coefficients are positive, and variables distinct.
struct WideInequality {
  std::vector<WideTerm> terms;
  Wide degree = 0;
};

inline Wide total_of(std::span<const WideTerm> terms) {
  Wide total = 0;
  for (const WideTerm& term : terms) total += term.coefficient;
  return total;
}

Wide common_factor(Wide first, Wide second);

/// A problem as the solver works on it. Constraints that always hold are left out.
struct NormalForm {
  /// How a constraint comes from the problem's.
  struct Origin {
    std::size_t index = 0;
    /// If not 0, it was divided by this and saturated.
    Wide divisor = 0;
  };
  struct Oversized {
    WideInequality inequality;
    Origin origin;
  };

  explicit NormalForm(const LinearProblem& problem);

  /// Its prices make every symmetry keep the objective, and each oversized constraint.
  Formula counts;
  std::vector<Origin> origins;
  /// Those that are too long for the symmetry stage, or whose numbers are too large.
  std::vector<Oversized> oversized;
  /// The objective is the least cost plus these.
  std::vector<WideTerm> costs;
  Wide least_cost = 0;
};

/// The constraints, and that the cost is at most so much, with the objective's prices. None if a
/// number is too large for a count.
std::optional<Formula> as_counts(const LinearProblem& problem, std::optional<Wide> most_cost);

}  // namespace orbical
