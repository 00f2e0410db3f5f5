#pragma once

#include "proof/text/output_file.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

/// OPB, but WCNF where the input is, and VeriPB would take the name for that.
InputFormat format_of_copy(const LinearInput& input, std::string_view path);

/// Writes the same constraints in the same order, as both checkers read them, and closes the file.
void write_clean_copy(const LinearInput& input, InputFormat format, OutputFile& out);

}  // namespace orbical
