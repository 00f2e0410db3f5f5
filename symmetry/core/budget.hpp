#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace orbical {

/// Thrown when the user asks the run to stop.
struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

/// The work account of the symmetry stage. A unit is about one visit of a literal or an edge.
/// Counting work and not seconds makes runs repeat.
class Budget {
 public:
  Budget(std::uint64_t input_literals, double effort, std::function<bool()> stop_requested = {})
      : limit_(scale(kBaseWork + kWorkPerLiteral * input_literals, effort)),
        patience_(scale(kBasePatience + kPatiencePerLiteral * input_literals, effort)),
        stop_requested_(std::move(stop_requested)) {}

  /// Throws Interrupted on request. Running out is no exception: searches ask exhausted().
  void spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ >= next_poll_) poll();
  }
  std::uint64_t spent() const { return spent_; }
  bool exhausted() const { return spent_ >= limit_; }
  bool can_afford(std::uint64_t units) const { return spent_ + units < limit_; }

  /// The work that may still go into searches that find nothing.
  std::uint64_t patience() const { return patience_; }
  void lose_patience(std::uint64_t units) { patience_ -= std::min(units, patience_); }

 private:
  static constexpr std::uint64_t kBaseWork = 50'000'000;
  static constexpr std::uint64_t kWorkPerLiteral = 150;
  static constexpr std::uint64_t kBasePatience = 5'000'000;
  static constexpr std::uint64_t kPatiencePerLiteral = 5;
  static constexpr std::uint64_t kPollInterval = 200'000;

  static std::uint64_t scale(std::uint64_t units, double effort) {
    return static_cast<std::uint64_t>(std::min(static_cast<double>(units) * effort, 1e18));
  }
  void poll() {
    next_poll_ = spent_ + kPollInterval;
    if (stop_requested_ && stop_requested_()) throw Interrupted();
  }

  std::uint64_t limit_;
  std::uint64_t patience_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_poll_ = 0;
  std::function<bool()> stop_requested_;
};

}  // namespace orbical
