#pragma once

#include "symmetry/rewrite/counts/merge_rules.hpp"

namespace orbical {

Merge leaf_of(Lit input);

/// Fills in the merge's readings. Returns whether it counts: what it says of its wires depends on
/// the sum of its children's sums alone.
bool read_merge(Merge& merge, const Merges& merges, MergeRules& rules, Budget& budget);

}  // namespace orbical
