#include "solver/command/cubes.hpp"

namespace orbical {

Answer solve_cubes(const Dimacs& input, IncrementalSolver& solver,
                   const std::function<bool()>& stop_requested, Model& model) {
  solver.on_terminate(stop_requested);
  for (ClauseIndex index = 0; index < input.formula.size(); ++index)
    solver.add(input.formula[index]);
  Answer overall = Answer::kUnsatisfiable;
  for (ClauseIndex index = 0; index < input.cubes.size(); ++index) {
    if (stop_requested()) return Answer::kUnknown;
    const Answer answer = solver.solve(input.cubes[index]);
    if (answer == Answer::kUnknown) overall = answer;
    if (answer != Answer::kSatisfiable) continue;
    model.assign(input.variables + std::size_t{1}, false);
    for (Var var = 1; var <= input.variables; ++var) model[var] = solver.value(var);
    Formula cube;
    for (const Lit lit : input.cubes[index]) cube.add({lit});
    require_model(input.formula, model);
    require_model(cube, model);
    return answer;
  }
  return overall;
}

}  // namespace orbical
