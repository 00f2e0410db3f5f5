// The searches that run on the caller's thread, each in a single turn.

#pragma once

#include "solver/engine/contender.hpp"
#include "solver/engine/race.hpp"

namespace orbical {

/// Searches the attempt's formula to the end of the run. After so many conflicts, the others have
/// their turns inside its own.
class LeadSearch final : public Contender {
 public:
  LeadSearch(Race& race, std::unique_ptr<Attempt> attempt, Source source = Source::kUnbroken,
             std::uint64_t first_try = 0)
      : race_(race), attempt_(std::move(attempt)), source_(source), first_try_(first_try) {}
  Outcome advance(std::uint64_t work) override;

 private:
  bool poll(std::uint64_t work);
  bool is_in_first_try() const;

  Race& race_;
  std::unique_ptr<Attempt> attempt_;
  Source source_;
  std::uint64_t first_try_;
  std::uint64_t work_ = 0;
};

/// The same for a solver that outlives the run, and keeps its model.
class LastingSearch final : public Contender {
 public:
  LastingSearch(Race& race, Cadical& solver, Clause assumptions)
      : race_(race), solver_(solver), assumptions_(assumptions) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Race& race_;
  Cadical& solver_;
  Clause assumptions_;
};

/// Searches the input for so many conflicts, and then drops out.
class FirstTry final : public Contender {
 public:
  FirstTry(Race& race, std::int64_t conflicts) : race_(race), conflicts_(conflicts) {}
  Outcome advance(std::uint64_t work) override;

 private:
  Race& race_;
  std::int64_t conflicts_;
};

}  // namespace orbical
