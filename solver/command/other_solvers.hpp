#pragma once

#include <functional>
#include <string>

#include "solver/command/arguments.hpp"

namespace orbical {

/// The solver that a program of this name stands in for.
Persona persona_of(std::string name);

/// Takes a word of Kissat's, CaDiCaL's or MiniSat's command line that is not about the search, or
/// throws a UsageError with the reason. Returns false for any other word.
bool apply_other_solvers_option(const std::string& word, Arguments& arguments,
                                const std::function<std::string_view()>& next_argument);

}  // namespace orbical
