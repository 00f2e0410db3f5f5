#pragma once

#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/plan/steps.hpp"

namespace orbical {

/// The formula as the steps so far have left it. Together, its units and clauses imply the input.
struct WorkingFormula {
  struct Unit {
    Lit literal;
    ClauseName name;
  };

  Formula clauses;
  /// One for each of `clauses`.
  std::vector<ClauseName> names;
  /// Their variables occur in no clause.
  std::vector<Unit> units;
  ClauseName next_name = 0;
  /// Then the empty clause is all there is.
  bool refuted = false;

  void add(Clause clause) {
    clauses.add(clause);
    names.push_back(next_name++);
  }
};

}  // namespace orbical
