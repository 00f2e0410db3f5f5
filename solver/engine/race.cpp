#include "solver/engine/race.hpp"

namespace orbical {

Answer Race::search(Attempt& attempt, const WorkPoll& poll, std::int64_t most_conflicts) {
  std::uint64_t reported = attempt.conflicts();
  const auto report = [&] {
    conflicts_ += attempt.conflicts() - std::exchange(reported, attempt.conflicts());
    proof_bytes_ = std::max(proof_bytes_, attempt.proof_bytes());
  };
  const Answer answer = attempt.search(conflicts_left(most_conflicts), [&](std::uint64_t done) {
    report();
    return poll(done);
  });
  report();
  return answer;
}

std::int64_t Race::conflicts_left(std::int64_t most) const {
  const std::int64_t left = left_of_limit(options.conflicts, conflicts_);
  return left < 0 || most < 0 ? std::max(left, most) : std::min(left, most);
}

bool Race::should_stop() {
  stopped_ = stopped_ || (hooks.stop_requested && hooks.stop_requested());
  return stopped_;
}

}  // namespace orbical
