#pragma once

#include "symmetry/rewrite/counts/counter.hpp"
#include "symmetry/rewrite/counts/merge_rules.hpp"
#include "symmetry/rewrite/counts/tree_search.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Derives the bound of one reading of the root from the tree's clauses. The last step is the unit
/// that keeps the root's sum below it. The counter has the inputs, negated for the second reading.
CounterDerivation derive_bound(const Forest::Tree& tree, bool side, const Merges& merges,
                               MergeRules& rules, const WorkingFormula& formula);

}  // namespace orbical
