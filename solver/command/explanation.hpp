#pragma once

#include "solver/input/dimacs_reader.hpp"
#include "symmetry/near/set_aside.hpp"
#include "symmetry/stage.hpp"

namespace orbical {

/// Such as "16 clauses, lines 19381-19396, hide a group of order 18!".
std::string describe_set_aside(const SetAside& set_aside, const Dimacs& input);

struct Explanation {
  /// A line for each kind of count that can be lifted, and for each encoding that was followed for
  /// a while and then lost.
  std::vector<std::string> counts;
  std::optional<SetAside> set_aside;
};

/// For an input whose group has this order. Throws Interrupted.
Explanation explain(const Dimacs& input, const BreakingOptions& options, double log10_known_order,
                    const std::function<bool()>& stop_requested);

}  // namespace orbical
