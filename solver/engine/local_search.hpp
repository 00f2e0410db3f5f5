#pragma once

#include <array>
#include <random>

#include "solver/engine/answer.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/lists.hpp"

namespace orbical {

/// Looks for a model by flipping variables of false clauses. Symmetric formulas often have many
/// models, of which breaking leaves few, and a walk on the input still has them all.
class LocalSearch {
 public:
  LocalSearch(const Formula& input, std::uint32_t seed);

  /// What the constructor costs, in the units of Budget.
  static std::uint64_t set_up_work(const Formula& input);
  std::uint64_t work() const { return work_; }
  /// Goes on until its work reaches this. Returns whether it has a model.
  bool run_until(std::uint64_t work);
  Model model() const { return {values_.begin(), values_.end()}; }

 private:
  /// Each clause that a flip breaks makes it less likely by one of these factors.
  static constexpr std::array kGreeds{2.5, 6.0, 16.0, 40.0};
  static constexpr std::size_t kMostBreaks = 31;

  struct ClauseState {
    std::uint32_t true_literals = 0;
    /// The XOR of their variables, which names the last one.
    Var true_variables = 0;
    /// In `false_`, while it is there.
    std::uint32_t position = 0;
  };

  void simplify_input(const Formula& input);
  void begin_round();
  Lit pick(Clause clause);
  void make_true(Lit lit);
  void add_false(ClauseIndex index);

  /// Without the variables that units decide, which a walk would flip at little cost.
  Formula formula_;
  Lists occurrences_;
  std::minstd_rand random_;
  std::vector<std::uint8_t> values_;
  /// By variable: the clauses that it alone satisfies.
  std::vector<std::uint32_t> breaks_;
  std::vector<ClauseState> clauses_;
  std::vector<ClauseIndex> false_;
  std::array<double, kMostBreaks + 1> chances_{};
  /// By greed: the fewest false clauses in its latest round.
  std::array<std::size_t, kGreeds.size()> fewest_false_{};
  std::size_t greed_ = 0;
  std::uint64_t rounds_ = 0;
  std::uint64_t round_ends_ = 0;
  std::uint64_t work_;
};

}  // namespace orbical
