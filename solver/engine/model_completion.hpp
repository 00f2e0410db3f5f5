#pragma once

#include <functional>
#include <span>

#include "solver/engine/answer.hpp"

namespace orbical {

/// Gives the released variables values under which the constraints that hold them are satisfied,
/// and leaves all others as they are. kUnsatisfiable if there are none, and kUnknown after a stop.
Answer complete_model(const Formula& input, std::span<const Var> released, Model& model,
                      const std::function<bool(std::uint64_t work)>& poll);

}  // namespace orbical
