#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// Waits for the stage to lift the input's encodings, and seeks a model of the counts by local
/// search. On one that the input does not share, it drops out.
class LiftedWalk final : public Contender {
 public:
  explicit LiftedWalk(Race& race) : race_(race) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Outcome run();
  Outcome complete(Model model, const Formula& lifted);

  Race& race_;
  std::optional<Turns> turns_;
};

}  // namespace orbical
