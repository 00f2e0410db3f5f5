#pragma once

#include "symmetry/rewrite/counts/guards.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// A *copy* is a variable of few clauses, two of which make it equal to another. A gate with a
/// constant input is one.
bool has_copies(UnguardedView& view);

/// Replaces the copies by their originals, and releases them.
void merge_copies(WorkingFormula& formula, bool may_have_guards, Budget& budget);

}  // namespace orbical
