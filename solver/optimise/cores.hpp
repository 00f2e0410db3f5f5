#pragma once

#include "solver/optimise/track.hpp"

namespace orbical {

/// From below: asks for a solution that pays no open cost, and raises the bound by each core that
/// stands in the way.
void raise_by_cores(const Track& track, Job& job);

}  // namespace orbical
