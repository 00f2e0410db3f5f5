#pragma once

#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "solver/engine/answer.hpp"
#include "symmetry/stage.hpp"

namespace orbical {

struct Cost {
  double seconds = 0;
  std::uint64_t proof_bytes = 0;
};

/// Whose answer it is.
enum class Source : std::uint8_t { kUnbroken, kBroken, kCounting, kLocalSearch, kTable };

struct ClassFigures {
  std::uint64_t classes = 0;
  std::string models = "0";
  /// The list has all classes.
  bool is_complete = false;
  bool is_certified = false;
  std::uint64_t shown_variables = 0;
  bool group_is_lower_bound = false;
};

struct SetAsideFigures {
  std::uint64_t clauses = 0;
  double log10_group_order = 0;
  /// The formula without them has led to the answer.
  bool answered = false;
};

/// Of a problem with an objective, in the objective's terms.
struct BoundFigures {
  std::optional<Wide> cost;
  Wide lower = 0;
  std::uint64_t solutions = 0;
  std::uint64_t cores = 0;
};

/// For the log and the statistics file. No decision of a run depends on it.
struct Statistics {
  Answer answer = Answer::kUnknown;
  std::uint64_t variables = 0;
  std::uint64_t clauses = 0;
  Cost parse;
  Cost symmetry;
  Cost load;
  Cost search;
  Cost check;
  /// Of the attempt on the input, and not of the stage's pass.
  Cost counting;
  std::uint64_t counting_work = 0;
  std::optional<Tally> tally;
  /// Of the first round's group.
  double log10_group_order = 0;
  std::uint64_t generators = 0;
  std::vector<std::string> structures;
  StageFigures breaking;
  /// Those that were not stopped. `breaking` is of the strongest.
  std::uint64_t stage_runs = 0;
  /// kUnbroken where there is no answer.
  Source source = Source::kUnbroken;
  std::uint64_t learned_clauses = 0;
  /// By the minimality checks of all searches.
  std::uint64_t found_clauses = 0;
  SetAsideFigures set_aside;
  std::optional<ClassFigures> list;
  std::optional<BoundFigures> bounds;

  bool answered_by_local_search() const { return source == Source::kLocalSearch; }
  /// Counting rewrites the formula too.
  bool answered_by_stage() const {
    return source != Source::kUnbroken && !answered_by_local_search();
  }
  /// The reason, if counting has refuted the input or what fixing left.
  const std::optional<Tally>& reason() const { return tally ? tally : breaking.tally; }
};

/// Adds the time that passes to one cost at a time.
class CostClock {
 public:
  /// While it lives, the time goes to this cost, or with none to no cost.
  class Span {
   public:
    Span(CostClock& clock, Cost* cost) : clock_(clock), before_(clock.switch_to(cost)) {}
    Span(const Span&) = delete;
    Span& operator=(const Span&) = delete;
    ~Span() { clock_.switch_to(before_); }

   private:
    CostClock& clock_;
    Cost* before_;
  };

 private:
  Cost* switch_to(Cost* cost) {
    const auto now = std::chrono::steady_clock::now();
    if (cost_ != nullptr) cost_->seconds += std::chrono::duration<double>(now - since_).count();
    since_ = now;
    return std::exchange(cost_, cost);
  }

  Cost* cost_ = nullptr;
  std::chrono::steady_clock::time_point since_;
};

}  // namespace orbical
