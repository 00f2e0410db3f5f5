#pragma once

#include "solver/optimise/track.hpp"

namespace orbical {

/// From above: asks for a solution that is better than the best so far, until there is none.
void descend(const Track& track, Job& job);

}  // namespace orbical
