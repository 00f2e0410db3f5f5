#pragma once

#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Replaces every count by clauses, for the search. No symmetry step may follow. A count's
/// literals are taken as `order` lists their variables, and the unlisted ones last.
void encode_counts(WorkingFormula& formula, Clause order, Budget& budget);

}  // namespace orbical
