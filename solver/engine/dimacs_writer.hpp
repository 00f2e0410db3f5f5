#pragma once

#include <functional>

#include "proof/text/logger.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical {

/// Writes plain DIMACS, a clause a line, as both checkers read it, and closes the file.
void write_dimacs(const Formula& formula, VariableNames names, OutputFile& out,
                  const std::function<void()>& after_header = {});

}  // namespace orbical
