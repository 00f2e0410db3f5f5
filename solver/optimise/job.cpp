#include "solver/optimise/job.hpp"

namespace orbical {

Job::Job(Race& race, Incumbent& incumbent, Cost& cost, std::function<void(Job&)> body)
    : race_(race),
      incumbent_(incumbent),
      cost_(cost),
      budget_(Budget::unlimited([this] { return poll(Budget::kPollInterval); })),
      turns_(race, [this, run = std::move(body)] {
        try {
          run(*this);
        } catch (const std::bad_alloc&) {
          incumbent_.distrust(branch_.get());
          throw;
        }
        return Outcome(Outcome::State::kDropsOut);
      }) {}

Outcome Job::advance(std::uint64_t work) {
  const CostClock::Span span(clock_, &cost_);
  Outcome outcome = turns_.advance(work);
  if (branch_ && branch_->failed()) branch_->log().out().close();
  if (is_over()) return Outcome::ending(incumbent_.bounds().answer, incumbent_.source(), nullptr);
  // It does not save up for the time in which it had nothing to do.
  if (outcome.state == Outcome::State::kWaits) return Outcome::waiting(work, work / 2);
  return outcome;
}

bool Job::poll(std::uint64_t work) {
  if (branch_) branch_->mark();
  return is_over() || (branch_ && branch_->failed()) ||
         turns_.spend(price_ ? scaled_work(price_(), work) : work);
}

void Job::wait_until(std::function<bool()> condition) {
  if (!turns_.wait_until(std::move(condition))) throw Interrupted();
}

}  // namespace orbical
