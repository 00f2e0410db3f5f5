#pragma once

#include "solver/engine/turns.hpp"
#include "solver/optimise/incumbent.hpp"

namespace orbical {

/// A contender of an optimisation: one function, which reports to the incumbent.
class Job final : public Contender {
 public:
  /// The race and the incumbent must outlive it. Its time is added to `cost`.
  Job(Race& race, Incumbent& incumbent, Cost& cost, std::function<void(Job&)> body);

  Outcome advance(std::uint64_t work) override;

  // The rest is for the body.

  Race& race() { return race_; }
  Incumbent& incumbent() { return incumbent_; }
  /// Charges the share, and may pause. Returns whether the body is to end.
  bool poll(std::uint64_t work);
  /// It polls by itself, and then throws Interrupted if the body is to end.
  Budget& budget() { return budget_; }
  /// Throws Interrupted if the body is to end.
  void wait_until(std::function<bool()> condition);
  /// What a unit of work costs the share, from now on.
  void set_price(std::function<double()> price) { price_ = std::move(price); }
  /// If not, the system has granted no thread, and this job would take all turns.
  bool can_pause() const { return turns_.can_pause(); }
  /// The branch is marked at each poll. If it cannot be written, the run ends with that error.
  void write_to(std::shared_ptr<ProofBranch> branch) { branch_ = std::move(branch); }
  /// For a limit that has been reached.
  void end_run() { ends_run_ = true; }

 private:
  bool is_over() const {
    return ends_run_ || incumbent_.is_settled() || race_.conflicts_left() == 0;
  }

  Race& race_;
  Incumbent& incumbent_;
  Cost& cost_;
  CostClock clock_;
  Budget budget_;
  std::function<double()> price_;
  std::shared_ptr<ProofBranch> branch_;
  bool ends_run_ = false;
  Turns turns_;
};

}  // namespace orbical
