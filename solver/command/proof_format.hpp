#pragma once

#include "solver/command/arguments.hpp"

namespace orbical {

/// Settles `format`, from the options, the proof's name and the program's. Throws UsageError.
void choose_proof_format(Arguments& arguments);

}  // namespace orbical
