#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/certificate.hpp"

namespace orbical {

/// Replays the certificate in integers, as a proof checker would. If it refutes the formula,
/// returns the constraints that it rests on, in order. Counting's answers rest on this function
/// alone.
std::optional<std::vector<ClauseIndex>> verify(const Certificate& certificate, FormulaIndex& index);

}  // namespace orbical
