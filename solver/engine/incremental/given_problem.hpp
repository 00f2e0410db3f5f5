#pragma once

#include "symmetry/core/formula.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {

/// All that the caller of an incremental solver has given it, in the caller's own variables.
struct GivenProblem {
  enum class Goal : bool { kSolve, kOptimise };

  /// The clauses, the weighted constraints, and the assumptions as units. To optimise, the soft
  /// clauses follow. One of several literals gets a variable after `variables`, which pays for it.
  LinearProblem whole(Clause assumptions, Goal goal) const;
  /// The highest one in the whole problem that is the caller's.
  Var variables(Clause assumptions, Goal goal) const;
  bool has_weights() const { return weighted.size() > 0; }
  /// Of a weighted constraint, with no coefficient above the degree. None if it always holds.
  std::optional<WideInequality> normalised(std::size_t index) const;

  Formula clauses;
  /// It has no objective.
  LinearProblem weighted;
  Objective objective;
  Formula soft_clauses;
  std::vector<std::int64_t> soft_weights;
};

}  // namespace orbical
