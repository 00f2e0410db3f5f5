#pragma once

#include "solver/engine/walk/parity_solver.hpp"
#include "solver/engine/walk/random_walk.hpp"
#include "solver/engine/walk/weighted_walk.hpp"

namespace orbical {

/// Looks for a model by flipping variables. Two walks share the work evenly, as each finds models
/// that the other does not. Flips get nowhere on parity constraints, so one of the walks jumps to a
/// random solution of those now and then.
class LocalSearch {
 public:
  LocalSearch(const Formula& input, std::uint32_t seed);
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;

  /// What the constructor costs, in the units of Budget.
  static std::uint64_t set_up_work(const Formula& input);
  std::uint64_t work() const;
  /// Goes on until its work reaches this. Returns a model of the input, if it has found one.
  std::optional<Model> run_until(std::uint64_t until);

 private:
  void jump_to_parity_solution();
  Model with_units(Model values) const;

  Var variables_;
  std::uint64_t other_work_;
  std::vector<Lit> units_;
  /// Without the variables that units decide, which a walk would flip at little cost.
  WalkClauses clauses_;
  RandomWalk random_;
  WeightedWalk weighted_;
  std::optional<ParitySolver> parities_;
  /// The first waits until the walks have cost as much as it will.
  std::uint64_t next_jump_;
  std::minstd_rand coin_;
};

}  // namespace orbical
