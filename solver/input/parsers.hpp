#pragma once

#include "solver/input/complaints.hpp"
#include "solver/input/linear_input.hpp"
#include "solver/input/scanner.hpp"

namespace orbical {

/// Each reads plain text to its end. Warnings and obstacles stay with the complaints.
Dimacs parse_dimacs(Scanner& in, Complaints& complaints, ShowLines show_lines);
LinearInput parse_opb(Scanner& in, Complaints& complaints);
LinearInput parse_wcnf(Scanner& in, Complaints& complaints, ShowLines show_lines);
LinearInput parse_knf(Scanner& in, Complaints& complaints, ShowLines show_lines);

}  // namespace orbical
