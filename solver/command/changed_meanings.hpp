#pragma once

#include "solver/command/arguments.hpp"

namespace orbical {

/// Deals with the command lines that 1.0.0 and 1.1.0 read differently. Where one of them gave an
/// error or did nothing, the other holds. Elsewhere 1.1.0 does, and a note says how to get 1.0.0's.
/// CHANGELOG.md lists them. It must follow choose_proof_format, which has its own.
void settle_changed_meanings(Arguments& arguments);

}  // namespace orbical
