#include "symmetry/core/term.hpp"

#include <algorithm>

namespace orbical {

std::string to_decimal(Wide number) {
  if (number == static_cast<std::int64_t>(number))
    return std::to_string(static_cast<std::int64_t>(number));
  std::string digits;
  for (Wide rest = number; rest != 0; rest /= 10)
    digits += static_cast<char>('0' + std::abs(static_cast<int>(rest % 10)));
  if (number < 0) digits += '-';
  std::ranges::reverse(digits);
  return digits;
}

}  // namespace orbical
