#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace orbical {

/// A number of any size. It is kept in decimal, as it is printed far more often than changed.
class Natural {
 public:
  Natural() = default;
  /// Below 10^18.
  explicit Natural(std::uint64_t value) : low_(value) {}

  Natural& operator+=(const Natural& other) {
    low_ += other.low_;
    std::uint64_t carry = low_ / kBase;
    low_ %= kBase;
    for (std::size_t at = 0; at < other.high_.size() || carry > 0; ++at) {
      if (at == high_.size()) high_.push_back(0);
      const std::uint64_t sum = high_[at] + (at < other.high_.size() ? other.high_[at] : 0) + carry;
      high_[at] = sum % kBase;
      carry = sum / kBase;
    }
    return *this;
  }

  /// The factor is not 0.
  Natural& operator*=(std::uint32_t factor) {
    Wide carry = 0;
    const auto multiply = [&](std::uint64_t& limb) {
      carry += Wide{limb} * factor;
      limb = static_cast<std::uint64_t>(carry % kBase);
      carry /= kBase;
    };
    multiply(low_);
    for (std::uint64_t& limb : high_) multiply(limb);
    if (carry > 0) high_.push_back(static_cast<std::uint64_t>(carry));
    return *this;
  }

  /// Returns the remainder.
  std::uint32_t divide(std::uint32_t divisor) {
    Wide rest = 0;
    const auto divide_limb = [&](std::uint64_t& limb) {
      rest = rest * kBase + limb;
      limb = static_cast<std::uint64_t>(rest / divisor);
      rest %= divisor;
    };
    for (std::size_t at = high_.size(); at-- > 0;) divide_limb(high_[at]);
    divide_limb(low_);
    while (!high_.empty() && high_.back() == 0) high_.pop_back();
    return static_cast<std::uint32_t>(rest);
  }

  bool operator==(const Natural&) const = default;

  std::string text() const {
    std::string digits;
    const auto append = [&](std::uint64_t limb) {
      const std::string part = std::to_string(limb);
      if (!digits.empty()) digits.append(kDigitsPerLimb - part.size(), '0');
      digits += part;
    };
    for (std::size_t at = high_.size(); at-- > 0;) append(high_[at]);
    append(low_);
    return digits;
  }

 private:
  using Wide = __uint128_t;
  static constexpr std::uint64_t kBase = 1'000'000'000'000'000'000;
  static constexpr std::size_t kDigitsPerLimb = 18;

  std::uint64_t low_ = 0;
  std::vector<std::uint64_t> high_;
};

}  // namespace orbical
