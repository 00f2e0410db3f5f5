#include "solver/classes/solution_check.hpp"

#include "symmetry/core/budget.hpp"

namespace orbical {

bool SolutionCheck::holds(Clause shown, const std::function<bool()>& stop_requested) {
  Model model(input_.max_var() + std::size_t{1}, false);
  if (shown.size() < input_.max_var()) {
    if (!solver_) {
      // Each call would bring back what elimination has taken.
      solver_.emplace(CadicalOptions{.defaults = {}, .configuration = "plain", .settings = {}});
      for (ClauseIndex index = 0; index < input_.size(); ++index) solver_->add(input_[index]);
    }
    solver_->on_terminate(stop_requested);
    for (const Lit lit : shown) solver_->assume(lit);
    const Answer answer = solver_->solve(-1);
    if (answer == Answer::kUnknown) throw Interrupted();
    if (answer == Answer::kUnsatisfiable) return false;
    model = solver_->model(input_.max_var());
  }
  for (const Lit lit : shown) model[lit.var()] = !lit.negated();
  return !first_falsified(input_, model);
}

}  // namespace orbical
