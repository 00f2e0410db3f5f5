#pragma once

#include "symmetry/core/linear_problem.hpp"
#include "tests/support/random_cases.hpp"

namespace orbical::test {

/// Each item is in one bin, and a bin that is used costs 1.
LinearProblem bin_packing(const std::vector<std::int64_t>& sizes, std::int64_t capacity, Var bins);
/// The most edges on so many points, with no cycle of this length, which is 3 or 4.
LinearProblem most_edges(Var points, Var cycle);
/// The most valuable items that fit each of some knapsacks.
LinearProblem knapsacks(Var items, Var count, std::int64_t heaviest, Random& random);
/// The clauses, with an objective over some of their variables.
LinearProblem with_objective(const Formula& formula, Random& random);

/// A small problem, mostly symmetric. It may have negative, zero, repeated and 64-bit coefficients,
/// names, and an objective that is missing, constant or less symmetric than the constraints.
LinearProblem any_linear_problem(Random& random);

}  // namespace orbical::test
