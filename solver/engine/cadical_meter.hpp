#pragma once

#include <algorithm>
#include <cadical.hpp>
#include <cmath>
#include <cstdint>
#include <utility>

namespace orbical {

// A SearchMeter tells how much a search has done. It counts events and not seconds, so runs repeat.
// poll() is for each of CaDiCaL's polls, and says whether the caller is to hear of this one.

#if defined(CADICAL_MAJOR) && CADICAL_MAJOR > 2

/// CaDiCaL 3 counts the cache lines that its search visits, as ticks. It has none for inprocessing,
/// but polls there, up to ten times as often as in the search.
class SearchMeter {
 public:
  explicit SearchMeter(CaDiCaL::Solver& solver) : solver_(solver) {}

  void count_clause() {}
  void count_learned(int /*size*/) {}
  void begin_call() { next_poll_ = 0; }
  bool poll() {
    constexpr std::uint64_t kWorkBetweenPolls = 10'000;
    ++polls_;
    const std::uint64_t now = work();
    if (now < next_poll_) return false;
    next_poll_ = now + kWorkBetweenPolls;
    return true;
  }
  void end_call() {}

  std::uint64_t take_work() {
    const std::uint64_t now = work();
    return now - std::exchange(taken_, now);
  }
  std::uint64_t decisions() const { return statistic("decisions"); }

 private:
  std::uint64_t statistic(const char* name) const {
    return static_cast<std::uint64_t>(solver_.get_statistic_value(name));
  }
  std::uint64_t work() const {
    constexpr std::uint64_t kWorkPerTick = 7;
    constexpr std::uint64_t kWorkPerPoll = 200;
    return kWorkPerTick * statistic("ticks") + kWorkPerPoll * polls_;
  }

  const CaDiCaL::Solver& solver_;
  std::uint64_t polls_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t taken_ = 0;
};

#else

/// CaDiCaL 2.1 tells nothing of its propagations. Its time fits a sum of conflicts, learned
/// literals and polls, times the root of the formula's size.
class SearchMeter {
 public:
  explicit SearchMeter(CaDiCaL::Solver& solver)
      : steps_per_poll_(static_cast<std::uint64_t>(solver.get("terminateint")) + 1) {}

  void count_clause() { ++clauses_; }
  void count_learned(int size) {
    constexpr std::uint64_t kEffortPerConflict = 50;
    ++recent_conflicts_;
    effort_ += kEffortPerConflict + static_cast<std::uint64_t>(size);
  }
  void begin_call() {}
  bool poll() {
    constexpr std::uint64_t kEffortPerPoll = 15;
    effort_ += kEffortPerPoll;
    estimate_decisions();
    return true;
  }
  void end_call() { estimate_decisions(); }

  std::uint64_t take_work() {
    constexpr double kWorkPerEffort = 0.66;
    return static_cast<std::uint64_t>(kWorkPerEffort * std::sqrt(static_cast<double>(clauses_)) *
                                      static_cast<double>(std::exchange(effort_, 0)));
  }
  std::uint64_t decisions() const { return decisions_; }

 private:
  /// It polls after a fixed number of steps, which are mostly decisions. Only a call's first poll
  /// can come late, and conflicts show that.
  void estimate_decisions() {
    decisions_ += std::max(steps_per_poll_, std::exchange(recent_conflicts_, 0));
  }

  std::uint64_t steps_per_poll_;
  std::uint64_t clauses_ = 0;
  std::uint64_t effort_ = 0;
  std::uint64_t recent_conflicts_ = 0;
  std::uint64_t decisions_ = 0;
};

#endif

}  // namespace orbical
