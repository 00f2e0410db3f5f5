#pragma once

#include "symmetry/core/formula.hpp"

namespace orbical {

/// The parity constraints that a formula spells out as all their clauses, each given by one of
/// them: an odd number of its literals are true. No clause or literal may be repeated.
Formula find_parity_constraints(const Formula& formula);

}  // namespace orbical
