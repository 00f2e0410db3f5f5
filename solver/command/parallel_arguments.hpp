#pragma once

#include <span>

#include "solver/command/arguments.hpp"

namespace orbical {

std::span<const Option<Arguments>> parallel_options();

/// --conquer and --join take no input, so a join's one file is the proof. It gets the place that
/// it has in other runs.
void place_parallel_files(const Arguments& arguments, std::vector<std::string>& files);

/// Throws UsageError.
void check_parallel_arguments(const Arguments& arguments);

}  // namespace orbical
