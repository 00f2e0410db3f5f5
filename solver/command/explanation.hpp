#pragma once

#include "solver/input/dimacs_reader.hpp"
#include "symmetry/near/set_aside.hpp"

namespace orbical {

/// Such as "16 clauses, lines 19381-19396, hide a group of order 18!".
std::string describe_set_aside(const SetAside& set_aside, const Dimacs& input);

/// A line for each kind of count that can be lifted, and for each encoding that was followed for a
/// while and then lost. Throws Interrupted.
std::vector<std::string> describe_counts(const Dimacs& input, double effort,
                                         const std::function<bool()>& stop_requested);

}  // namespace orbical
