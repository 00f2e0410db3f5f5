#pragma once

#include "solver/engine/cadical.hpp"

namespace orbical {

/// Says whether values of the shown variables belong to a model of the input.
class SolutionCheck {
 public:
  /// For an input that stands for another problem: whether its model solves that one.
  using Further = std::function<bool(const Model&)>;

  /// The input must outlive it.
  explicit SolutionCheck(const Formula& input, Further further = {})
      : input_(input), further_(std::move(further)) {}

  /// A solver of its own gives the other variables values, and the input's constraints are then
  /// evaluated. Throws Interrupted on request.
  bool holds(Clause shown, const std::function<bool()>& stop_requested);

 private:
  void load(const std::function<bool()>& stop_requested);

  const Formula& input_;
  Further further_;
  std::optional<Cadical> solver_;
};

}  // namespace orbical
