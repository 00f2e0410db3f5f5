#pragma once

#include "solver/engine/contender.hpp"
#include "solver/engine/race.hpp"
#include "solver/engine/walk/local_search.hpp"

namespace orbical {

/// None if the options turn local search off.
std::optional<std::uint32_t> seed_for_walks(const Options& options);

/// Seeks a model of the input by local search.
class Walk final : public Contender {
 public:
  explicit Walk(Race& race) : race_(race) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Race& race_;
  std::optional<LocalSearch> search_;
};

}  // namespace orbical
