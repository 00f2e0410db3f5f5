#pragma once

#include <cstdint>
#include <string>

#include "symmetry/core/literal.hpp"

namespace orbical {

/// Holds any sum of 64-bit coefficients that fits in memory.
__extension__ using Wide = __int128;

std::string to_decimal(Wide number);

struct Term {
  Lit literal;
  std::int64_t coefficient = 1;
};

struct WideTerm {
  Lit literal;
  Wide coefficient = 1;
};

}  // namespace orbical
