#include "solver/engine/incremental/given_problem.hpp"

#include <algorithm>

namespace orbical {

Var GivenProblem::variables(Clause assumptions, Goal goal) const {
  Var highest = std::max(clauses.max_var(), weighted.max_var());
  for (const Lit lit : assumptions) highest = std::max(highest, lit.var());
  if (goal == Goal::kSolve) return highest;
  for (const Term& term : objective.terms) highest = std::max(highest, term.literal.var());
  return std::max(highest, soft_clauses.max_var());
}

LinearProblem GivenProblem::whole(Clause assumptions, Goal goal) const {
  LinearProblem problem;
  problem.raise_max_var(variables(assumptions, goal));
  for (ClauseIndex index = 0; index < clauses.size(); ++index) problem.add_clause(clauses[index]);
  for (std::size_t index = 0; index < weighted.size(); ++index)
    problem.add(weighted.terms(index), weighted.degree(index));
  for (const Lit lit : assumptions) problem.add_clause({&lit, 1});
  if (goal == Goal::kSolve) return problem;
  Objective costs = objective;
  for (ClauseIndex index = 0; index < soft_clauses.size(); ++index) {
    std::vector<Lit> clause(soft_clauses[index].begin(), soft_clauses[index].end());
    const std::int64_t weight = soft_weights[index];
    if (clause.empty() || weight == 0) {
      costs.constant += weight;
    } else if (clause.size() == 1) {
      costs.terms.push_back({~clause.front(), weight});
    } else {
      if (problem.max_var() == kMaxVariables)
        throw std::length_error("more than 250000000 variables and soft clauses");
      costs.terms.push_back({clause.emplace_back(problem.max_var() + 1), weight});
      problem.add_clause(clause);
    }
  }
  problem.minimise(std::move(costs));
  return problem;
}

/// NormalForm takes time for each variable up to the highest, so it gets this constraint's alone.
std::optional<WideInequality> GivenProblem::normalised(std::size_t index) const {
  std::vector<Term> terms(weighted.terms(index).begin(), weighted.terms(index).end());
  std::vector<Var> own{0};
  for (const Term& term : terms) own.push_back(term.literal.var());
  std::ranges::sort(own);
  for (Term& term : terms) {
    const auto place = std::ranges::lower_bound(own, term.literal.var()) - own.begin();
    term.literal = Lit(static_cast<Var>(place), term.literal.negated());
  }
  LinearProblem alone;
  alone.add(terms, weighted.degree(index));
  NormalForm normal(alone);
  WideInequality inequality;
  if (!normal.oversized.empty()) {
    inequality = std::move(normal.oversized.front().inequality);
  } else if (normal.counts.size() > 0) {
    const Constraint count = normal.counts.constraint(0);
    inequality.degree = count.needed;
    for (std::size_t at = 0; at < count.literals.size(); ++at)
      inequality.terms.push_back({count.literals[at], count.weight(at)});
  } else {
    return std::nullopt;
  }
  for (WideTerm& term : inequality.terms)
    term.literal = Lit(own[term.literal.var()], term.literal.negated());
  return inequality;
}

}  // namespace orbical
