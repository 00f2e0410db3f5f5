#pragma once

#include "solver/optimise/track.hpp"

namespace orbical {

/// By fractions: the bound of the linear program, with counting's cuts, and then branch and bound.
void branch_and_bound(const Track& track, Job& job);

}  // namespace orbical
