#pragma once

#include <cstdint>

namespace orbical {

using Hash = std::uint64_t;

/// Scrambles a value so that sums of results can stand for multisets. A collision can cost a
/// symmetry but never an answer, as every generator is checked against the clauses themselves.
constexpr Hash mix(Hash value) {
  constexpr Hash kOdd = 0xd6e8feb86659fd93ULL;
  value = (value + 1) * kOdd;
  value = (value ^ (value >> 32U)) * kOdd;
  return value ^ (value >> 32U);
}

/// Depends on the order of its arguments.
constexpr Hash mix(Hash first, Hash second) { return mix(mix(first) + second); }

}  // namespace orbical
