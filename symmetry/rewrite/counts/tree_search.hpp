#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/counts/forest.hpp"

namespace orbical {

/// Whether to look through wires that only copy another, as simplification leaves them.
enum class Copies : std::uint8_t { kNowhere, kAtSeedsOnly, kAnywhere };

/// Whether a tree may end in outputs that other clauses use, such as "at least k" and "more than
/// k". A narrow counter that is lost half way looks the same, so this is for the last search.
enum class Outputs : bool { kNone, kAllowed };

/// Finds sequential counters, BDDs, totalizers, modulo totalizers and networks by their structure
/// alone. If the budget ends, it returns what it has.
Forest find_trees(FormulaIndex& index, Copies copies, Outputs outputs);

}  // namespace orbical
