#pragma once

#include "symmetry/classes/class_group.hpp"
#include "symmetry/classes/request.hpp"
#include "symmetry/stage.hpp"

namespace orbical {

/// What the symmetry stage leaves under Contract::kClasses.
struct ClassPlan {
  explicit ClassPlan(WorkingFormula start) : formula(std::move(start)) {}

  /// All clauses. On the shown variables, its models are solutions, and one of each class or more.
  WorkingFormula formula;
  /// If there is one, that stays so under the clauses that its minimality check finds.
  std::optional<Table> table;
  std::vector<Var> shown;
  /// The shown variables that occur in no constraint, where the group is that of all symmetries.
  /// The formula sets them false, and `group` leaves them out.
  std::vector<Var> unused;
  std::unique_ptr<ClassGroup> group;
  /// The formula may have more of the symmetries that were asked for than `group` has.
  bool is_lower_bound = false;
  /// The table with all shown variables that move with its points, as they were found.
  std::optional<Table> structure;
  /// The formula before any symmetry was broken, for its fixed and released variables.
  std::optional<WorkingFormula> simplified;
  StageFigures figures;

  /// With the permutations and negations of the unused variables.
  GroupOrder order() const { return group->order() * orbit_of_unused() * stabiliser_of_unused(); }
  GroupOrder orbit_of_unused() const;
  GroupOrder stabiliser_of_unused() const;
  std::vector<Permutation> generators() const;
  /// For any permutation of the input's variables.
  bool contains(const Permutation& permutation) const;
};

/// Of the stage's passes, only those run that lose no class: exact lifting, unit propagation, and
/// breaking within the one group. Throws BadRequest, and Interrupted on request.
ClassPlan plan_classes(const Formula& input, const ClassRequest& request,
                       const BreakingOptions& options, const std::function<bool()>& stop_requested,
                       StepListener& listener);

}  // namespace orbical
