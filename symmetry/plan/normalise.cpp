#include "symmetry/plan/normalise.hpp"

#include "symmetry/core/clause_table.hpp"

namespace orbical {

WorkingFormula normalise(const Formula& input, StepListener& listener, Budget& budget) {
  WorkingFormula result;
  result.next_name = input.size();
  result.clauses.raise_max_var(input.max_var());
  result.clauses.reserve(input.size(), input.literals().size());
  result.names.reserve(input.size());
  ClauseTable table(result.clauses, input.size());
  std::vector<bool> present(input.code_count(), false);
  std::vector<Lit> clause;
  for (ClauseIndex name = 0; name < input.size(); ++name) {
    table.prefetch_ahead(input, name);
    clause.clear();
    bool tautology = false;
    for (const Lit lit : input[name]) {
      tautology = tautology || present[(~lit).code()];
      if (!present[lit.code()]) clause.push_back(lit);
      present[lit.code()] = true;
    }
    for (const Lit lit : clause) present[lit.code()] = false;
    budget.spend(1 + input[name].size());
    if (tautology) {
      listener.drop_tautology(name);
      continue;
    }
    if (clause.size() < input[name].size()) listener.tidy(name, clause);
    if (table.append_if_new(result.clauses, clause)) {
      result.names.push_back(name);
    } else {
      listener.drop(name);
    }
  }
  return result;
}

}  // namespace orbical
