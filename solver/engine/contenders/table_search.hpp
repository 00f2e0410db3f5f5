#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// Waits for the stage to find a table. Then it runs the stage again, and searches the result with
/// the minimality check. On a model that the input does not share, it drops out.
class TableSearch final : public Contender {
 public:
  /// Before cubes there is no broken search to wait for. One contender then hands its formula over,
  /// unless the stage has fixed a matrix.
  enum class Place : std::uint8_t { kBesideBroken, kBesideCubes, kForCubes };

  TableSearch(Race& race, Findings& track, TableSigns signs, Place place)
      : race_(race), track_(track), signs_(signs), place_(place) {}
  Outcome advance(std::uint64_t work) override;

 private:
  bool is_due() const;
  Outcome run();
  Outcome search(std::unique_ptr<Attempt> attempt);

  Race& race_;
  Findings& track_;
  TableSigns signs_;
  Place place_;
  std::optional<Turns> turns_;
};

}  // namespace orbical
