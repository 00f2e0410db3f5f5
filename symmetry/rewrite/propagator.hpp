#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// Unit propagation by counting, with reasons.
class Propagator {
 public:
  static constexpr ClauseIndex kNoReason = std::numeric_limits<ClauseIndex>::max();
  struct Assignment {
    Lit literal;
    ClauseIndex reason;
  };

  explicit Propagator(FormulaIndex& index);

  bool is_true(Lit lit) const { return true_[lit.code()]; }
  bool is_false(Lit lit) const { return true_[(~lit).code()]; }
  const std::vector<Assignment>& trail() const { return trail_; }

  /// The literal must not be false.
  void assign(Lit lit, ClauseIndex reason = kNoReason);
  /// Assigns what the constraints force by themselves. Returns one that has become false, if any.
  std::optional<ClauseIndex> assign_units();
  /// Returns a constraint that has become false, if any.
  std::optional<ClauseIndex> propagate();
  /// Unassigns everything.
  void reset();

 private:
  /// A weighted count is read again at each false literal. Any other once it has no slack left.
  bool may_force(ClauseIndex index) const;
  /// False if the constraint is violated.
  bool force(ClauseIndex index);
  bool force_by_weight(ClauseIndex index);

  FormulaIndex& index_;
  std::vector<bool> true_;
  std::vector<std::uint32_t> false_literals_;  // by clause
  std::vector<Assignment> trail_;
  std::size_t propagated_ = 0;
};

}  // namespace orbical
