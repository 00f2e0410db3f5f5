#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// Runs the symmetry stage once, and hands its formula over. If there is none, it drops out.
class SingleStage final : public Contender {
 public:
  /// For when its proof cannot be written.
  enum class OnFullDisk : bool { kDropsOut, kFails };

  SingleStage(Race& race, Contract contract, OnFullDisk on_full_disk = OnFullDisk::kDropsOut)
      : race_(race),
        contract_(contract),
        on_full_disk_(on_full_disk),
        turns_(race, [this] { return run(); }) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Outcome run();

  Race& race_;
  Contract contract_;
  OnFullDisk on_full_disk_;
  std::unique_ptr<Attempt> attempt_;
  Turns turns_;
};

}  // namespace orbical
