#include "solver/parallel/survey.hpp"

#include "solver/engine/loading.hpp"
#include "symmetry/core/budget.hpp"

namespace orbical {

Survey survey(const Formula& formula, const CadicalOptions& options, std::int64_t conflicts,
              const std::function<bool()>& stop_requested) {
  // Conflicts only tip the scales. Splitting wherever the first ones fall suits circuits a little,
  // and costs combinatorial formulas up to three times the work.
  constexpr float kLeastWeight = 2;
  Survey result;
  std::vector<float>& weights = result.weights;
  weights.assign(formula.max_var() + std::size_t{1}, 0);
  Cadical solver(options);
  solver.on_terminate(stop_requested);
  solver.on_learn(INT32_MAX, [&](const std::vector<int>& clause) {
    for (const int lit : clause)
      weights[Lit::from_dimacs(lit).var()] += 1 / static_cast<float>(clause.size());
  });
  if (!Loading().load(formula, solver, stop_requested)) throw Interrupted();
  if (conflicts > 0) result.answer = solver.solve(conflicts);
  if (result.answer == Answer::kUnknown && stop_requested()) throw Interrupted();
  if (result.answer == Answer::kSatisfiable) result.model = solver.model(formula.max_var());
  result.conflicts = solver.learned_clauses();

  weights[0] = 0;
  const float highest = std::max(1.0F, std::ranges::max(weights));
  std::vector<bool> occurs(weights.size(), false);
  for (const Lit lit : formula.literals()) occurs[lit.var()] = true;
  for (Var var = 1; var < weights.size(); ++var)
    weights[var] = occurs[var] ? kLeastWeight + weights[var] / highest : 0;
  return result;
}

}  // namespace orbical
