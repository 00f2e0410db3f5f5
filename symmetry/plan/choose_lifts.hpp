#pragma once

#include <optional>

#include "symmetry/detect/group.hpp"
#include "symmetry/rewrite/counts/lift.hpp"

namespace orbical {

struct LiftChoice {
  /// None if lifting uncovers nothing.
  std::optional<LiftScope> scope;
  /// Of the formula as it is, with its units propagated, if that had to be found.
  std::optional<Group> plain_group;
  /// The copy was refuted by the caller.
  bool is_refuted = false;
  /// Whether chosen or not.
  bool has_encodings = true;
  /// The copy, with all encodings lifted and its units propagated, and its group if the budget
  /// sufficed for that. They spare a second search where all are chosen.
  Formula lifted = {};
  std::optional<Group> lifted_group = std::nullopt;
};

/// Each is called at most once, with the lifted copy.
struct LiftHooks {
  /// It may be empty.
  std::function<void(const WorkingFormula&)> on_lifted;
  std::function<void(WorkingFormula&)> try_to_refute;
};

/// One each, so that none starves another.
struct LiftBudgets {
  Budget lifting;
  Budget lifted_group;
  Budget plain_group;
};

/// Tries lifting on a copy, and chooses the encodings whose inputs the larger group moves. Where
/// that group is of little use or dear to find, the copy goes to `try_to_refute`. If it is refuted,
/// all are chosen.
LiftChoice choose_lifts(const WorkingFormula& formula, bool may_relax, LiftBudgets& budgets,
                        const LiftHooks& hooks);

}  // namespace orbical
