#pragma once

#include <optional>
#include <random>

#include "solver/engine/walk/walk_state.hpp"

namespace orbical {

/// Flips what lowers the weight of the false clauses, and where nothing does, moves weight to them.
class WeightedWalk {
 public:
  /// The clauses must outlive it.
  WeightedWalk(const WalkClauses& clauses, std::uint32_t seed);

  std::uint64_t work() const { return work_; }
  /// Goes on until its work reaches this. Returns whether values() is a model.
  bool run_until(std::uint64_t work);
  const Model& values() const { return state_.values(); }

 private:
  friend WalkState;
  /// The weights keep their sum, which this holds for any formula.
  using Weight = std::int64_t;

  void on_false(ClauseIndex clause, int change) { reward_all(clause, change * weights_[clause]); }
  void on_critical(ClauseIndex clause, Var var, int change) {
    reward(var, -change * weights_[clause]);
  }
  void reward(Var var, Weight gain);
  void reward_all(ClauseIndex clause, Weight gain);
  /// 0 if no flip gains.
  Var best_flip();
  std::optional<ClauseIndex> donor_for(ClauseIndex clause);
  void move_weight_to(ClauseIndex clause);

  const WalkClauses& clauses_;
  WalkState state_;
  std::minstd_rand random_;
  std::vector<Weight> weights_;
  /// By variable: the weight that its flip would satisfy, less what it would break.
  std::vector<Weight> gains_;
  /// Holds every variable whose gain is positive.
  std::vector<Var> candidates_;
  std::vector<std::uint8_t> is_candidate_;
  std::uint64_t work_ = 0;
};

}  // namespace orbical
