#pragma once

#include <memory>

#include "solver/engine/attempt.hpp"
#include "solver/engine/coroutine.hpp"
#include "symmetry/counting/input_counting.hpp"

namespace orbical {

/// The schedule's attempt to refute the input by counting. It is one computation, which gets a
/// small share of the work in turns, so nothing is done twice as the run grows longer.
class CountingTurns {
 public:
  /// All that the arguments refer to must outlive it. The stop is asked on the caller's thread.
  CountingTurns(const Problem& problem, const Options& options,
                std::function<bool()> stop_requested, Statistics& statistics);

  /// Goes on for as long as the other attempts' work, all told, has earned it.
  void keep_up_with(std::uint64_t others_work);
  /// For a run in which it can have no later turn.
  void take_last_turn();

  /// It has refuted the input, and attempt() holds the proof.
  bool has_answered() const { return answered_; }
  Attempt& attempt() const { return *attempt_; }
  /// Clauses of the input, in order, that have no model, if counting has given the answer.
  std::optional<std::vector<ClauseIndex>> core();

 private:
  void run_until(std::uint64_t work);
  void run();
  bool poll();

  Problem problem_;
  const Options& options_;
  std::function<bool()> stop_requested_;
  Statistics& statistics_;
  CostClock clock_;
  InputCounting counting_;
  std::unique_ptr<Attempt> attempt_;
  bool found_ = false;
  bool answered_ = false;
  bool wants_turns_;
  /// The input is known to have no model, and only its core is sought.
  bool seeks_core_ = false;
  /// Last, as its body uses the rest until it is destroyed.
  Coroutine coroutine_;
};

}  // namespace orbical
