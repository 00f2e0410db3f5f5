#include "solver/engine/turns.hpp"

namespace orbical {

Turns::Turns(Race& race, std::function<Outcome()> body)
    : race_(race), coroutine_([this, body = std::move(body)] {
        try {
          last_ = body();
        } catch (const Interrupted&) {
          // The run is over, or the disk has no room for this contender's proof.
          last_ = Outcome::State::kDropsOut;
        }
      }) {}

Outcome Turns::advance(std::uint64_t work) {
  const std::uint64_t before = charged_;
  const auto waits = [&] { return awaited_ && !awaited_(); };
  turn_ends_ = charged_ + work;
  while (!finished() && !waits() && charged_ < turn_ends_ && !race_.should_stop())
    coroutine_.resume();
  if (finished()) return std::exchange(last_, Outcome::State::kDropsOut);
  Outcome outcome(waits() ? Outcome::State::kWaits : Outcome::State::kGoesOn);
  outcome.charge = charged_ - before;
  return outcome;
}

/// A pause within a turn lets the caller's thread ask for a stop. So the clock decides only how
/// often that is asked, never whose turn it is.
bool Turns::spend(std::uint64_t charge) {
  constexpr std::chrono::milliseconds kBetweenStopChecks(10);
  charged_ += charge;
  if (!can_pause()) return race_.should_stop();
  const auto now = std::chrono::steady_clock::now();
  const bool stop_check_is_due = charge >= Budget::kPollInterval || now >= next_stop_check_;
  if (charged_ < turn_ends_ && !stop_check_is_due && !coroutine_.is_cancelled()) return false;
  next_stop_check_ = now + kBetweenStopChecks;
  return !coroutine_.yield();
}

bool Turns::wait_until(std::function<bool()> condition) {
  if (condition()) return true;
  if (!can_pause()) return false;
  awaited_ = std::move(condition);
  const bool goes_on = coroutine_.yield();
  awaited_ = nullptr;
  return goes_on;
}

}  // namespace orbical
