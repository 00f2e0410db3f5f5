#pragma once

#include "solver/engine/turns.hpp"
#include "symmetry/counting/input_counting.hpp"

namespace orbical {

/// Seeks to refute the input by counting. It is one computation, so nothing is done twice as the
/// run grows longer.
class Counting final : public Contender {
 public:
  explicit Counting(Race& race);
  Outcome advance(std::uint64_t work) override;
  std::optional<std::vector<ClauseIndex>> core() override;

 private:
  Outcome take_turn(std::uint64_t work);
  Outcome run();
  bool poll();

  Race& race_;
  CostClock clock_;
  InputCounting counting_;
  bool found_ = false;
  /// The input is known to have no model, and only its core is sought.
  bool seeks_core_ = false;
  Turns turns_;
};

}  // namespace orbical
