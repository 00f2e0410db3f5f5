#pragma once

#include "proof/bounds_proof.hpp"
#include "solver/optimise/optimiser.hpp"
#include "solver/optimise/weighted_rows.hpp"

namespace orbical {

/// The best solution and the best lower bound, which all contenders of an optimisation share.
class Incumbent {
 public:
  /// How a bound is proved. `finish` is called once, when the run is over, and returns the line.
  struct Reason {
    Source source = Source::kUnbroken;
    std::shared_ptr<ProofBranch> branch;
    std::function<Line()> finish;
    /// What must stand before the branch's text.
    std::function<void(Logger&)> insert = {};
  };

  /// The arguments must outlive it.
  Incumbent(const LinearProblem& problem, const NormalForm& normal, const OptimiserHooks& hooks,
            Statistics& statistics);

  const Bounds& bounds() const { return bounds_; }
  bool has_solution() const { return solutions_ > 0; }
  /// Each was better than the one before.
  std::uint64_t solutions() const { return solutions_; }
  /// No contender has anything left to do.
  bool is_settled() const { return is_settled_; }
  /// Of what settled it.
  Source source() const { return source_; }
  const WeightedRows& rows();

  /// Throws if it is no solution.
  void offer(Model model, Source source);
  /// No solution costs less, but perhaps the best so far and those before it.
  void raise(Wide lower, Reason reason);
  /// No solution is better than the best so far. If there is none, there is no solution.
  void close(Reason reason);
  /// For a branch that may have ended half way through a step. A bound that rests on it is given
  /// up.
  void distrust(const ProofBranch* branch);
  void count_core();

  void conclude(BoundsProof& proof);

 private:
  void update(Source source);

  const LinearProblem& problem_;
  const NormalForm& normal_;
  const OptimiserHooks& hooks_;
  Statistics& statistics_;
  std::optional<WeightedRows> rows_;
  Bounds bounds_;
  Reason reason_;
  std::uint64_t solutions_ = 0;
  bool is_settled_ = false;
  Source source_ = Source::kUnbroken;
};

}  // namespace orbical
