#pragma once

#include <exception>

#include "solver/command/arguments.hpp"

namespace orbical {

/// Whether this error ends a run with the status UNKNOWN: the run was after an answer, and nothing
/// is wrong but that the machine lacks the memory, disk or threads, or that the checker died.
bool leaves_answer_unknown(const std::exception& error, const Arguments& arguments) noexcept;

/// For a run that failed before its files were open. A Run has its own way.
void print_unknown(const Arguments& arguments) noexcept;

}  // namespace orbical
