#pragma once

#include <set>

#include "competition/generator/families.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical::test {

/// Random constraints that each want an odd number of their literals true, and have a solution.
inline Formula planted_parities(Var variables, Var constraints, Var length,
                                generator::Random& random) {
  std::vector<bool> solution;
  while (solution.size() <= variables) solution.push_back(random.one_in(2));
  Formula parities;
  while (parities.size() < constraints) {
    std::set<Var> chosen;
    while (chosen.size() < length) chosen.insert(random.between(1, variables));
    const bool odd = std::ranges::count_if(chosen, [&](Var var) { return solution[var]; }) % 2 == 1;
    for (const Var var : chosen) parities.add_literal(Lit(var, !odd && var == *chosen.begin()));
    parities.end_clause();
  }
  return parities;
}

inline Formula clauses_of_parities(const Formula& parities) {
  Formula formula;
  for (ClauseIndex index = 0; index < parities.size(); ++index)
    generator::add_parity(formula, parities[index], true);
  return formula;
}

}  // namespace orbical::test
