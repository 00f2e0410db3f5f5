#include "solver/classes/solution_check.hpp"

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/counts/encode.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {

void SolutionCheck::load(const std::function<bool()>& stop_requested) {
  StepListener nobody;
  std::optional<WorkingFormula> encoded;
  if (input_.may_have_counts()) {
    Budget budget = Budget::unlimited(stop_requested);
    simplify(encoded.emplace(input_, nobody, budget), PureLiterals::kKeep, budget);
    if (!encoded->refuted()) encode_counts(*encoded, {}, budget);
  }
  // Each call would bring back what elimination has taken.
  Cadical& solver =
      solver_.emplace(CadicalOptions{.defaults = {}, .configuration = "plain", .settings = {}});
  const Formula& clauses = encoded ? encoded->constraints() : input_;
  for (ClauseIndex index = 0; index < clauses.size(); ++index) solver.add(clauses[index]);
  if (!encoded) return;
  for (const WorkingFormula::Unit& unit : encoded->units()) solver.add({&unit.literal, 1});
}

bool SolutionCheck::holds(Clause shown, const std::function<bool()>& stop_requested) {
  Model model(input_.max_var() + std::size_t{1}, false);
  if (shown.size() < input_.max_var()) {
    if (!solver_) load(stop_requested);
    solver_->on_terminate(stop_requested);
    for (const Lit lit : shown) solver_->assume(lit);
    const Answer answer = solver_->solve(-1);
    if (answer == Answer::kUnknown) throw Interrupted();
    if (answer == Answer::kUnsatisfiable) return false;
    model = solver_->model(input_.max_var());
  }
  for (const Lit lit : shown) model[lit.var()] = !lit.negated();
  return !first_falsified(input_, model) && (!further_ || further_(model));
}

}  // namespace orbical
