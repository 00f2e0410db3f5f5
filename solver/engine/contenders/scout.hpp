#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// After the stage's first run, it looks for clauses that hide a far larger group. If the formula
/// without them is hard, the searches of the relaxed track take it from there.
class Scout final : public Contender {
 public:
  explicit Scout(Race& race) : race_(race) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Outcome run();

  Race& race_;
  std::optional<Turns> turns_;
};

/// For a contender's body that has a model of the relaxed formula, which ends that track. It looks
/// for an image that satisfies the input, at this price for its work. Without one it drops out.
Outcome end_relaxed_track(Race& race, Turns& turns, const Model& model, double price);

}  // namespace orbical
