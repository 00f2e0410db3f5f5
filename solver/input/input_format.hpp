#pragma once

#include <cstdint>

namespace orbical {

/// kKnf includes PySAT's CNF+, and kWcnf its WCNF+.
enum class InputFormat : std::uint8_t { kDimacs, kOpb, kWcnf, kKnf };

}  // namespace orbical
