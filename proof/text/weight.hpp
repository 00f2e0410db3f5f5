#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace orbical {

/// A coefficient of any size. It is kept in decimal, as it is printed far more often than changed.
class Weight {
 public:
  Weight() = default;
  explicit Weight(std::uint32_t value) : low_(value) {}

  Weight& operator+=(const Weight& other) {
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
  static constexpr std::uint64_t kBase = 1'000'000'000'000'000'000;
  static constexpr std::size_t kDigitsPerLimb = 18;

  std::uint64_t low_ = 0;
  std::vector<std::uint64_t> high_;
};

}  // namespace orbical
