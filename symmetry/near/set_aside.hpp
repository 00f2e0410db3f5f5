#pragma once

#include <optional>

#include "symmetry/near/completion.hpp"
#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

/// How to relax a formula to one with a far larger group. A refutation of the result holds for the
/// input, and a model says nothing.
struct SetAside {
  /// The lifting that comes first.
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

/// None unless the relaxed formula's group is far larger than one of this order. Throws
/// Interrupted.
/// `on_lead` is called once the regular part is known to be the larger, before its group is sought.
std::optional<SetAside> find_set_aside(const Formula& input, bool may_lift, double effort,
                                       double log10_known_order,
                                       const std::function<bool()>& stop_requested,
                                       const std::function<void()>& on_lead = {});

/// For a new working formula of the same input. Returns the figures of its lifting.
LiftFigures apply_set_aside(const SetAside& set_aside, WorkingFormula& formula,
                            const std::function<bool()>& stop_requested);

}  // namespace orbical
