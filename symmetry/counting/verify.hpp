#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/counting/inequality.hpp"

namespace orbical {

/// Replays the certificate in integers, as a proof checker would. If it refutes the formula,
/// returns the constraints that it rests on, in order. Counting's answers rest on this function
/// alone.
std::optional<std::vector<ClauseIndex>> verify(const Certificate& certificate, FormulaIndex& index);

/// The same for a derivation that need not refute: what each line says, if all follow.
std::optional<std::vector<Inequality>> replay(const Certificate& certificate, FormulaIndex& index);

}  // namespace orbical
