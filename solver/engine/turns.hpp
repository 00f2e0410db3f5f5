#pragma once

#include <chrono>

#include "solver/engine/contender.hpp"
#include "solver/engine/coroutine.hpp"
#include "solver/engine/race.hpp"

namespace orbical {

/// Cuts one long function, the body, into the turns of a contender. It must be that contender's
/// last member, as the body runs on until it is destroyed. A body that throws Interrupted drops
/// out.
class Turns {
 public:
  Turns(Race& race, std::function<Outcome()> body);

  /// As Contender::advance.
  Outcome advance(std::uint64_t work);
  /// All turns together.
  std::uint64_t charged() const { return charged_; }
  bool finished() const { return coroutine_.finished(); }

  // The rest is for the body, which must not ask the race for a stop.

  /// Charges the share, and pauses if the turn is over. Returns whether the body is to end.
  bool spend(std::uint64_t charge);
  /// Pauses until the condition holds. Returns false if the body is to end.
  bool wait_until(std::function<bool()> condition);
  /// This turn lasts until the body ends.
  void keep_turn() { turn_ends_ = kEndlessWork; }
  /// If not, the system has granted no thread, and the first turn is the only one.
  bool can_pause() const { return coroutine_.can_yield(); }

 private:
  Race& race_;
  std::uint64_t charged_ = 0;
  std::uint64_t turn_ends_ = 0;
  std::function<bool()> awaited_;
  std::chrono::steady_clock::time_point next_stop_check_;
  Outcome last_{Outcome::State::kDropsOut};
  Coroutine coroutine_;
};

}  // namespace orbical
