#pragma once

#include <optional>

#include "symmetry/near/comparisons.hpp"
#include "symmetry/near/completion.hpp"
#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

/// How to relax a formula to one with a far larger group. A refutation of the result holds for the
/// input, and a model says nothing.
struct SetAside {
  /// They go first, from the normalised input.
  Comparisons comparisons;
  /// The lifting that comes next.
  bool lifts = false;
  double effort = 1;
  /// For the lifted and simplified formula.
  std::vector<Completion::Addition> additions;
  std::vector<ClauseIndex> removed;
  /// The result, and its group.
  Formula relaxed;
  Group group;
  /// The input's clauses that were in the way, in order.
  std::vector<ClauseIndex> in_the_way;
};

/// Each may be empty.
struct SetAsideHooks {
  /// Once the regular part is known to be the larger, before its group is sought.
  std::function<void()> on_lead = {};
  /// During the lifting, and with its result.
  decltype(LiftScope::on_stump) on_stump = {};
  std::function<void(const Formula&, const LiftFigures&)> on_lifted = {};
};

/// None unless the relaxed formula's group is far larger than one of this order. Throws
/// Interrupted. Unless the input `shows_encodings`, it is lifted only if it loses comparisons.
std::optional<SetAside> find_set_aside(const Formula& input, bool may_lift, double effort,
                                       double log10_known_order,
                                       const std::function<bool()>& stop_requested,
                                       const SetAsideHooks& hooks = {},
                                       bool shows_encodings = true);

/// For a new working formula of the same input. Returns the figures of its lifting.
LiftFigures apply_set_aside(const SetAside& set_aside, WorkingFormula& formula,
                            const std::function<bool()>& stop_requested);

}  // namespace orbical
