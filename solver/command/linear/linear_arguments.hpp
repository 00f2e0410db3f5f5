#pragma once

#include "solver/command/arguments.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

/// Such as "OPB".
std::string name_of(InputFormat format);

/// Throws UsageError for an option that is for DIMACS CNF alone.
void check_linear_arguments(const Arguments& arguments, const LinearInput& input);

}  // namespace orbical
