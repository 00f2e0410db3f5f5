#pragma once

#include <optional>
#include <random>

#include "solver/engine/answer.hpp"
#include "solver/engine/walk/gates.hpp"
#include "symmetry/core/lists.hpp"

namespace orbical {

/// Local search on a formula with counts. It flips only the variables that are no gates, and the
/// gates follow. So it sees the problem as its author did: words of a code, and their distances.
class CountWalk {
 public:
  /// The formula must outlive it, and hold no empty clause.
  CountWalk(const Formula& formula, std::uint32_t seed);

  /// What the constructor costs, in the units of Budget.
  static std::uint64_t set_up_work(const Formula& formula) {
    return 8 * formula.literals().size() + formula.max_var();
  }
  std::uint64_t work() const { return work_; }
  /// Goes on until its work reaches this. Returns a model of the formula, if it has found one.
  std::optional<Model> run_until(std::uint64_t until);

 private:
  struct Use {
    ClauseIndex constraint;
    Coefficient weight;
  };
  struct State {
    /// The weight that its true literals lack. If that is positive, it is violated.
    std::int64_t lack;
    /// For each unit of that.
    float penalty;
    /// In violated_.
    std::uint32_t place;
  };
  enum class Flip : bool { kTrial, kReal };

  void step();
  void gather_candidates(ClauseIndex constraint);
  void raise_penalty(ClauseIndex constraint);
  /// Each returns the rise in cost.
  double flip(Var var, Flip kind);
  double toggle(Var var, Flip kind);
  void note_change(ClauseIndex constraint);
  Lit true_literal(Var var) const { return Lit(var, values_[var] == 0); }

  const Formula& formula_;
  Gates gates_;
  /// By literal code: places in uses_, and the definitions that have it as an input.
  std::vector<std::uint32_t> first_use_;
  std::vector<Use> uses_;
  Lists fed_;
  /// By variable.
  Lists definitions_;
  /// By definition.
  std::vector<Var> gate_of_;
  std::vector<std::uint8_t> true_inputs_;
  /// By gate: its definitions without a true input.
  std::vector<std::uint8_t> asking_;
  std::vector<std::uint8_t> values_;
  std::vector<std::uint64_t> frozen_until_;
  std::vector<State> states_;
  std::vector<ClauseIndex> violated_;
  std::vector<Var> candidates_;
  std::minstd_rand random_;
  std::uint64_t steps_ = 0;
  std::uint64_t work_;
};

}  // namespace orbical
