#pragma once

#include <functional>

#include "solver/engine/cadical.hpp"

namespace orbical {

/// What a short search without a proof learns about a formula.
struct Survey {
  static constexpr std::int64_t kConflicts = 2000;

  Answer answer = Answer::kUnknown;
  Model model;
  /// By variable: how much it takes part in conflicts. It is 0 only for those in no clause.
  std::vector<float> weights;
  std::uint64_t conflicts = 0;
};

/// Throws Interrupted on a stop.
Survey survey(const Formula& formula, const CadicalOptions& options, std::int64_t conflicts,
              const std::function<bool()>& stop_requested);

}  // namespace orbical
