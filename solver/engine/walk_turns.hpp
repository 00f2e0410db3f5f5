#pragma once

#include <memory>

#include "solver/engine/attempt.hpp"
#include "solver/engine/walk/local_search.hpp"

namespace orbical {

/// The schedule's attempt to find a model of the input by local search.
class WalkTurns {
 public:
  /// All that the arguments refer to must outlive it.
  WalkTurns(const Problem& problem, const Options& options, std::function<bool()> stop_requested,
            Statistics& statistics);

  /// Goes on until its work, all told, is about this much.
  void run_until(std::uint64_t work);

  /// It has found a model, and attempt() holds it.
  bool has_answered() const { return attempt_ != nullptr; }
  Attempt& attempt() const { return *attempt_; }

 private:
  Problem problem_;
  const Options& options_;
  std::function<bool()> stop_requested_;
  Statistics& statistics_;
  bool wants_turns_;
  std::optional<LocalSearch> search_;
  std::unique_ptr<Attempt> attempt_;
};

}  // namespace orbical
