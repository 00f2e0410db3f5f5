#pragma once

#include "symmetry/core/hash.hpp"
#include "symmetry/counting/refute.hpp"
#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

struct CountingOptions {
  /// Scales the budgets of the steps before counting.
  double effort = 1;
  /// Whether encodings may be replaced by their counts.
  bool lift = true;
};

/// Counting on the input with all encodings lifted, and no regard to symmetry. It looks in silence,
/// and tells a listener only of what succeeded. Each function throws Interrupted on request.
class InputCounting {
 public:
  /// The input must outlive it.
  InputCounting(const Formula& input, const CountingOptions& options,
                std::function<bool()> stop_requested);

  /// It has no limit but the stop. Returns whether it refuted the input.
  bool search();

  /// The rest is for after a success.
  const Tally& tally() const { return refutation_.tally; }
  /// Takes the steps from the input to the empty clause.
  WorkingFormula replay(StepListener& listener) const;
  /// Clauses of the input, in order, that have no model.
  std::vector<ClauseIndex> core() const;

 private:
  enum class Lifting : std::uint8_t { kNone, kUsual, kInsistent };

  WorkingFormula normalised(StepListener& listener) const;
  Budget fresh_budget() const;
  LiftFigures prepare(WorkingFormula& formula) const;
  bool search_with(Lifting lifting);
  bool search_in(const WorkingFormula& formula);
  void refute(WorkingFormula& formula) const;

  const Formula& input_;
  CountingOptions options_;
  std::function<bool()> stop_requested_;
  /// Of the latest try, which a replay repeats.
  Lifting lifting_ = Lifting::kUsual;
  Refutation refutation_;
  /// Of the formula that the refutation is for.
  Hash fingerprint_ = 0;
};

}  // namespace orbical
