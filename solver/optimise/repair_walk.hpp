#pragma once

#include "solver/optimise/job.hpp"

namespace orbical {

/// Local search for better solutions, on the constraints as they were given.
void walk_for_solutions(const NormalForm& normal, Job& job);

}  // namespace orbical
