#pragma once

#include <span>

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Turns approximate factors for the chosen rows into integers, as small as it can find, under
/// which the rows add up to a contradiction exactly. Any numbers may be passed.
std::optional<Sum> integer_multipliers(Rows& rows, std::span<const Row> chosen,
                                       std::span<const double> factors);

}  // namespace orbical
