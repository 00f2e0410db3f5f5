#pragma once

#include "symmetry/rewrite/counts/counter.hpp"
#include "symmetry/rewrite/counts/forest.hpp"
#include "symmetry/rewrite/counts/merge_rules.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Derives the bound from the tree's clauses, which the rules see without their guards. The last
/// step is the clause that keeps the root's sum within it, unless an output or a guard holds. The
/// counter has the inputs, negated for the second reading.
CounterDerivation derive_bound(const Forest::Tree& tree, const Forest::Bound& bound, Clause guards,
                               const Merges& merges, MergeRules& rules,
                               const WorkingFormula& formula);

}  // namespace orbical
