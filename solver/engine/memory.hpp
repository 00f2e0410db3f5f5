#pragma once

#include <cstdint>

#include "symmetry/core/formula.hpp"

namespace orbical {

/// An upper estimate of what CaDiCaL needs to hold the formula.
std::uint64_t solver_megabytes(const Formula& formula);

/// The least of the machine's memory, the control group's limit and the process's own.
std::uint64_t available_megabytes();

}  // namespace orbical
