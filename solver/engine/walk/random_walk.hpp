#pragma once

#include <array>
#include <random>

#include "solver/engine/walk/walk_state.hpp"

namespace orbical {

/// Flips a variable of a random false clause, the likelier the fewer clauses that breaks.
class RandomWalk {
 public:
  /// The clauses must outlive it.
  RandomWalk(const WalkClauses& clauses, std::uint32_t seed);

  std::uint64_t work() const { return work_; }
  /// Goes on until its work reaches this. Returns whether values() is a model.
  bool run_until(std::uint64_t work);
  const Model& values() const { return state_.values(); }
  void jump_to(const Model& target);

 private:
  friend WalkState;
  /// Each clause that a flip breaks makes it less likely by one of these factors.
  static constexpr std::array kGreeds{2.5, 6.0, 16.0, 40.0};
  static constexpr int kMostBreaks = 31;

  void on_false(ClauseIndex /*clause*/, int /*change*/) {}
  void on_critical(ClauseIndex /*clause*/, Var var, int change) { breaks_[var] += change; }
  void begin_round();
  Var pick(Clause clause);

  const Formula& formula_;
  WalkState state_;
  std::minstd_rand random_;
  /// By variable: the clauses that it alone satisfies.
  std::vector<int> breaks_;
  std::array<double, kMostBreaks + 1> chances_{};
  /// By greed: the fewest false clauses in its latest round.
  std::array<std::size_t, kGreeds.size()> fewest_false_{};
  std::size_t greed_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t round_ends_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace orbical
