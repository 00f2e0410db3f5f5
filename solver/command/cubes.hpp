#pragma once

#include "solver/engine/incremental.hpp"
#include "solver/input/dimacs_reader.hpp"

namespace orbical {

/// Answers a "p inccnf" file as CaDiCaL does: all clauses first, then cube after cube until one is
/// satisfiable. The answer is unsatisfiable if every cube is.
Answer solve_cubes(const Dimacs& input, IncrementalSolver& solver,
                   const std::function<bool()>& stop_requested, Model& model);

}  // namespace orbical
