#pragma once

#include <algorithm>
#include <cstdint>

namespace orbical {

/// The share of an attempt that succeeds early or hardly ever.
struct Share {
  /// The others' work for each unit of its own, up to `early_work` of theirs and after it.
  std::uint64_t early_price;
  std::uint64_t late_price;
  std::uint64_t early_work;

  constexpr std::uint64_t earned_by(std::uint64_t others_work) const {
    const std::uint64_t early = std::min(others_work, early_work);
    return early / early_price + (others_work - early) / late_price;
  }
};

}  // namespace orbical
