#pragma once

#include <cstdint>
#include <map>

#include "symmetry/core/natural.hpp"

namespace orbical {

/// The exact order of a permutation group. All its prime factors are small, so it is kept as those.
class GroupOrder {
 public:
  void multiply(std::uint32_t factor, std::uint64_t times = 1);
  GroupOrder operator*(const GroupOrder& other) const;
  /// The index of a subgroup of that order.
  GroupOrder operator/(const GroupOrder& subgroup) const;
  /// The order of a subgroup, from its value.
  GroupOrder divisor(Natural value) const;

  bool is_one() const { return exponents_.empty(); }
  /// The order times this factor.
  Natural value(Natural factor = Natural(1)) const;
  double log10() const;

  bool operator==(const GroupOrder&) const = default;
  bool operator<(const GroupOrder& other) const { return exponents_ < other.exponents_; }

 private:
  std::map<std::uint32_t, std::uint64_t> exponents_;
};

}  // namespace orbical
