#include "symmetry/detect/group.hpp"

#include <cmath>

namespace orbical {

std::vector<const Permutation*> Group::generators() const {
  std::vector<const Permutation*> all;
  all.reserve(flips.size());
  for (const Flip& flip : flips) all.push_back(&flip.symmetry);
  for (const Component& component : components) {
    const auto own = component.generators();
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

double Group::log10_order() const {
  double sum = static_cast<double>(flips.size()) * std::log10(2.0);
  for (const Component& component : components) sum += component.log10_order;
  return sum;
}

std::string format_group_order(double log10_order) {
  constexpr double kMostExactDigits = 12;
  if (log10_order < kMostExactDigits)
    return std::to_string(std::llround(std::pow(10, log10_order)));
  auto exponent = static_cast<long long>(log10_order);
  std::string digits = std::to_string(
      std::llround(1000 * std::pow(10, log10_order - static_cast<double>(exponent))));
  if (digits.size() > 4) ++exponent;  // 9.9996 was rounded up
  return digits.substr(0, 1) + '.' + digits.substr(1, 3) + 'e' + std::to_string(exponent);
}

}  // namespace orbical
