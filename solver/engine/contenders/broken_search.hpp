#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// Runs the symmetry stage and searches the result. It runs the stage again where more effort could
/// find more, and under a stricter contract after a model that the input does not share. On the
/// relaxed track, such a model is the end.
class BrokenSearch final : public Contender {
 public:
  /// For the input's track, unless another is given.
  explicit BrokenSearch(Race& race) : BrokenSearch(race, race.findings) {}
  BrokenSearch(Race& race, Findings& track)
      : race_(race), track_(track), turns_(race, [this] { return run(); }) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Outcome run();
  void run_next_stage();
  std::optional<Answer> search();
  void replace_attempt(std::unique_ptr<Attempt> attempt);
  bool stage_is_due() const;
  double price_of_search() const;

  Race& race_;
  Findings& track_;
  /// The strongest result of the stage so far, if any.
  std::unique_ptr<Attempt> attempt_;
  /// For the next run of the stage, which is due when the searches have done this much work.
  BreakingOptions next_stage_;
  std::optional<std::uint64_t> next_stage_due_ = 0;
  std::uint64_t stage_work_ = 0;
  Turns turns_;
};

}  // namespace orbical
