#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace orbical {

/// The work that a search may spend without finding anything, in the units of Budget.
struct Patience {
  std::uint64_t base;
  std::uint64_t per_literal;
  /// Keeps the base from making a small formula slow.
  std::optional<std::uint64_t> most_per_literal;

  constexpr std::uint64_t for_literals(std::uint64_t literals) const {
    const std::uint64_t work = base + per_literal * literals;
    return most_per_literal ? std::min(work, *most_per_literal * literals) : work;
  }
};

/// For all searches on one Budget together.
inline constexpr Patience kPatienceForSymmetry{5'000'000, 5, std::nullopt};
inline constexpr Patience kPatienceForRegions{2'000'000, 12, std::nullopt};
inline constexpr Patience kPatienceForTrees{2'000'000, 20, 300};

}  // namespace orbical
