#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "symmetry/core/patience.hpp"

namespace orbical {

/// Thrown when the user asks the run to stop.
struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

/// Ends a search that has overdrawn its budget. Budget::attempt catches it.
struct OutOfBudget : std::exception {
  const char* what() const noexcept override { return "out of budget"; }
};

/// The work of one binary search among so many items, or of sorting one of them.
inline std::uint64_t search_work(std::size_t items) { return std::bit_width(items); }

/// The work account of the symmetry stage. A unit is about one visit of a literal or an edge, 5 to
/// 10 ns. Counting work and not seconds makes runs repeat.
///
/// A loop is bounded without asking: the indices and the graph bill whoever reads them, and spend()
/// throws a little past the limit. A search keeps its finds outside an attempt(), so that they
/// outlast it. A change to the formula that must not end half way holds a Budget::Whole.
class Budget {
 public:
  /// The work between two calls of `stop_requested`.
  static constexpr std::uint64_t kPollInterval = 200'000;

  Budget(std::uint64_t input_literals, double effort, std::function<bool()> stop_requested = {})
      : granted_(scale(kBaseWork + kWorkPerLiteral * input_literals, effort)),
        limits_{granted_, granted_ + granted_ / kGraceDivisor},
        full_patience_(scale(kPatienceForSymmetry.for_literals(input_literals), effort)),
        patience_(full_patience_),
        stop_requested_(std::move(stop_requested)) {}

  /// It only polls for a stop.
  static Budget unlimited(std::function<bool()> stop_requested = {}) {
    return {0, 1e18, std::move(stop_requested)};
  }

  /// Throws Interrupted on request, and OutOfBudget.
  void spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ >= next_check_) check();
  }
  std::uint64_t spent() const { return spent_; }
  /// A search that asks can end in good order, before spend() throws.
  bool exhausted() const { return spent_ >= limits_.soft; }
  std::uint64_t left() const { return exhausted() ? 0 : limits_.soft - spent_; }
  /// A refusal counts as running out, so ask only for work that is wanted.
  bool can_afford(std::uint64_t units) {
    const bool affordable = spent_ + units < limits_.soft;
    refused_ = refused_ || !affordable;
    return affordable;
  }
  /// Whether more effort might have found more.
  bool ran_out() const { return refused_ || spent_ >= granted_; }

  /// Returns false if the budget cut the search short.
  template <class Search>
  bool attempt(Search search) {
    return attempt_until(limits_.soft + granted_ / kGraceDivisor, search);
  }
  /// An attempt that may take no more than `units`. Reaching that is not running out.
  template <class Search>
  bool attempt_within(std::uint64_t units, Search search) {
    const std::uint64_t soft = std::min(limits_.soft, spent_ + units);
    const Scope scope(*this, {soft, kNever});
    return attempt_until(soft + std::min(units, granted_) / kGraceDivisor, search);
  }
  /// An attempt that puts earlier finds to use. If they took all the work, it gets half of what is
  /// left of a reserve, which is half the budget.
  template <class Search>
  bool attempt_with_reserve(Search search) {
    const std::uint64_t ceiling = granted_ + granted_ / 2;
    const std::uint64_t raised = std::midpoint(std::min(spent_, ceiling), ceiling);
    const Scope scope(*this, {std::max(limits_.soft, raised), kNever});
    return attempt(search);
  }

  /// The work that may still go into searches that find nothing.
  std::uint64_t patience() const { return patience_; }
  /// What it was before any search gave up.
  std::uint64_t full_patience() const { return full_patience_; }
  /// For a search that gives up after this much fruitless work.
  void lose_patience(std::uint64_t units) {
    patience_ -= std::min(units, patience_);
    lost_patience_ = lost_patience_ || spent_ < granted_;
  }
  /// Whether some search gave up while there was budget left.
  bool lost_patience() const { return lost_patience_; }

  class Whole;

 private:
  static constexpr std::uint64_t kBaseWork = 50'000'000;
  static constexpr std::uint64_t kWorkPerLiteral = 150;
  static constexpr std::uint64_t kGraceDivisor = 32;
  static constexpr std::uint64_t kNever = std::numeric_limits<std::uint64_t>::max();

  struct Limits {
    std::uint64_t soft;
    std::uint64_t hard;
  };
  class Scope {
   public:
    Scope(Budget& budget, Limits limits) : budget_(budget), outer_(budget.limits_) { set(limits); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { set(outer_); }

   private:
    void set(Limits limits) {
      budget_.limits_ = limits;
      budget_.next_check_ = std::min(budget_.next_poll_, limits.hard);
    }

    Budget& budget_;
    Limits outer_;
  };

  template <class Search>
  bool attempt_until(std::uint64_t hard_limit, Search& search) {
    const Scope scope(*this, {limits_.soft, hard_limit});
    try {
      search();
      return true;
    } catch (const OutOfBudget&) {
      return false;
    }
  }
  static std::uint64_t scale(std::uint64_t units, double effort) {
    return static_cast<std::uint64_t>(std::min(static_cast<double>(units) * effort, 1e18));
  }
  [[gnu::noinline]] void check() {
    while (spent_ >= next_poll_) {
      next_poll_ += kPollInterval;
      if (stop_requested_ && stop_requested_()) throw Interrupted();
    }
    next_check_ = std::min(next_poll_, limits_.hard);
    if (spent_ >= limits_.hard) throw OutOfBudget();
  }

  std::uint64_t granted_;
  Limits limits_;
  std::uint64_t full_patience_;
  std::uint64_t patience_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t next_check_ = 0;
  bool refused_ = false;
  bool lost_patience_ = false;
  std::function<bool()> stop_requested_;
};

/// While it lives, work is billed and a stop is heard, but OutOfBudget is not thrown, except inside
/// an attempt. It is for steps whose time is about linear in the formula.
class Budget::Whole {
 public:
  explicit Whole(Budget& budget) : scope_(budget, {budget.limits_.soft, kNever}) {}

 private:
  Scope scope_;
};

}  // namespace orbical
