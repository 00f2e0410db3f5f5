#pragma once

#include "symmetry/rewrite/steps.hpp"
#include "symmetry/table/table.hpp"

namespace orbical {

/// For each of the table's swaps, the first entries of the order that it moves. Their clauses
/// propagate what the check would only find as conflicts.
std::vector<Comparison> compare_with_swaps(const FoundTable& found, std::size_t most_entries);

}  // namespace orbical
