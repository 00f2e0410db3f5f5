#pragma once

#include "solver/engine/cadical.hpp"

namespace orbical {

/// Says whether values of the shown variables belong to a model of the input.
class SolutionCheck {
 public:
  /// The input must outlive it.
  explicit SolutionCheck(const Formula& input) : input_(input) {}

  /// A solver of its own gives the other variables values, and the input's clauses are then
  /// evaluated. Throws Interrupted on request.
  bool holds(Clause shown, const std::function<bool()>& stop_requested);

 private:
  const Formula& input_;
  std::optional<Cadical> solver_;
};

}  // namespace orbical
