#pragma once

#include <vector>

#include "symmetry/rewrite/sums/joint.hpp"

namespace orbical::sums {

/// The likeliest come first.
std::vector<Seed> find_seeds(const LiveClauses& clauses);

/// The variables that may be added to the part next, the likeliest first.
std::vector<Var> likely_inputs(const LiveClauses& clauses, const Joint& part);

/// Read from its root, a BDD's wires are no function of the sum so far. It shows in a wire with
/// two clauses for one value of the input.
bool runs_backwards(const LiveClauses& clauses, const Joint& part, const Joint& next);

}  // namespace orbical::sums
