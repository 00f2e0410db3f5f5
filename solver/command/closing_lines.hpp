#pragma once

#include <string>

#include "solver/command/arguments.hpp"
#include "solver/engine/statistics.hpp"

namespace orbical {

/// What callers of the solver that orbical stands in for look for before the status: time, memory,
/// and those of its counts that are measured here. With -s, every figure of --stats comes first.
std::string closing_lines(const Arguments& arguments, const Statistics& statistics,
                          std::uint64_t proof_bytes, double wall_seconds);

}  // namespace orbical
