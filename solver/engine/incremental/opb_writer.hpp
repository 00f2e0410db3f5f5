#pragma once

#include "proof/text/output_file.hpp"
#include "symmetry/core/linear_problem.hpp"

namespace orbical {

/// Writes OPB as both checkers read it, with "x7" for variable 7, and closes the file.
void write_opb(const LinearProblem& problem, OutputFile& out);

}  // namespace orbical
