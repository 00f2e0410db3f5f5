#include "solver/engine/model_completion.hpp"

#include "solver/engine/cadical.hpp"

namespace orbical {

Answer complete_model(const Formula& input, std::span<const Var> released, Model& model,
                      const std::function<bool(std::uint64_t work)>& poll) {
  if (released.empty()) return Answer::kSatisfiable;
  std::vector<Var> renamed(input.max_var() + std::size_t{1}, 0);
  for (std::size_t at = 0; at < released.size(); ++at) renamed[released[at]] = at + 1;
  Cadical solver({});
  solver.on_terminate([&] { return poll(solver.take_work()); });
  std::vector<Lit> rest;
  for (ClauseIndex index = 0; index < input.size(); ++index) {
    rest.clear();
    bool satisfied = false;
    for (const Lit lit : input[index]) {
      if (renamed[lit.var()] != 0) rest.emplace_back(renamed[lit.var()], lit.negated());
      satisfied = satisfied || (renamed[lit.var()] == 0 && is_true(lit, model));
    }
    if (!satisfied) solver.add(rest);
  }
  const Answer answer = solver.solve(-1);
  if (answer != Answer::kSatisfiable) return answer;
  for (const Var var : released) model[var] = solver.value(renamed[var]);
  return answer;
}

}  // namespace orbical
