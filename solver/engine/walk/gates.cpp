#include "solver/engine/walk/gates.hpp"

#include <algorithm>

#include "symmetry/core/formula_index.hpp"

namespace orbical {
namespace {

bool clash_besides(Var var, Clause first, Clause second) {
  return std::ranges::any_of(
      first, [&](Lit lit) { return lit.var() != var && std::ranges::count(second, ~lit) > 0; });
}

/// The literal's short clauses whose other variables are busier than its own.
std::vector<ClauseIndex> definitions_of(Lit gate, const Gates& gates, FormulaIndex& index) {
  constexpr std::size_t kLongestDefinition = 4;
  const auto uses = [&](Lit lit) { return index.occurrences(lit) + index.occurrences(~lit); };
  const auto may_be_in_it = [&](Lit lit) {
    return lit == gate || (!gates.has(lit.var()) && uses(lit) > uses(gate));
  };
  std::vector<ClauseIndex> definitions;
  for (const ClauseIndex at : index.clauses_with(gate)) {
    const Clause clause = index.formula()[at];
    if (!index.formula().is_count(at) && clause.size() <= kLongestDefinition &&
        std::ranges::all_of(clause, may_be_in_it))
      definitions.push_back(at);
  }
  return definitions;
}

}  // namespace

Gates::Gates(const Formula& formula)
    : by_variable(formula.max_var() + std::size_t{1}), roles(formula.size(), Role::kConstraint) {
  constexpr std::size_t kMostUsesOfGate = 64;
  Budget budget = Budget::unlimited();
  FormulaIndex index(formula, budget);
  std::vector<bool> is_input(by_variable.size(), false);
  for (Var var = 1; var < by_variable.size(); ++var) {
    Lit gate(var);
    if (is_input[var] || index.occurrences(gate) + index.occurrences(~gate) > kMostUsesOfGate)
      continue;
    std::vector<ClauseIndex> own = definitions_of(gate, *this, index);
    std::vector<ClauseIndex> converse = definitions_of(~gate, *this, index);
    if (own.empty() || (!converse.empty() && converse.size() < own.size())) {
      std::swap(own, converse);
      gate = ~gate;
    }
    // Without a converse, it must never be of use to make the gate true.
    if (own.empty() || (converse.empty() && own.size() < index.occurrences(gate))) continue;
    by_variable[var] = gate;
    for (const ClauseIndex at : own) {
      roles[at] = Role::kDefinition;
      for (const Lit lit : formula[at]) is_input[lit.var()] = true;
    }
    for (const ClauseIndex at : converse) {
      const auto clashes = [&](ClauseIndex definition) {
        return clash_besides(var, formula[at], formula[definition]);
      };
      if (std::ranges::all_of(own, clashes)) roles[at] = Role::kImplied;
    }
  }
}

}  // namespace orbical
