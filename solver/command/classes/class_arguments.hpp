#pragma once

#include "solver/command/arguments.hpp"
#include "symmetry/classes/request.hpp"

namespace orbical {

std::span<const Option<Arguments>> class_options();

/// Throws UsageError for options that do not go together.
void check_class_arguments(const Arguments& arguments);

/// It reads the file of --group. --show overrules the input's own lines.
ClassRequest request_of(const ClassArguments& arguments, const Dimacs& input);

/// Such as "1-45,50".
std::string as_ranges(std::span<const Var> sorted);

}  // namespace orbical
