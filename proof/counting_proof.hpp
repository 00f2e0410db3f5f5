#pragma once

#include <functional>

#include "proof/text/logger.hpp"
#include "symmetry/rewrite/certificate.hpp"

namespace orbical {

/// Writes a `rup` for each probe and a `pol` for each sum. Returns the contradiction.
ConstraintId write_certificate(Logger& log, const Certificate& certificate,
                               const std::function<ConstraintId(ClauseIndex)>& id_of_premise);

}  // namespace orbical
