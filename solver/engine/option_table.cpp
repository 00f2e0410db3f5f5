#include "solver/engine/option_table.hpp"

#include <algorithm>
#include <cmath>

namespace orbical {

void OptionValue::reject(const std::string& expected) const {
  throw UsageError(std::string(option_) + " needs " + expected +
                   (text_.empty() ? "" : ", not '" + std::string(text_) + "'"));
}

std::optional<double> OptionValue::parse() const {
  double value = 0;
  const auto [end, error] = std::from_chars(text_.begin(), text_.end(), value);
  if (error != std::errc() || end != text_.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

double OptionValue::number(double lowest, double highest) const {
  const std::optional<double> value = parse();
  if (!value || *value < lowest || *value > highest) {
    reject("a number from " + std::to_string(std::llround(lowest)) + " to " +
           std::to_string(std::llround(highest)));
  }
  return *value;
}

std::int64_t OptionValue::integer(std::int64_t lowest, std::int64_t highest) const {
  const std::optional<double> value = parse();
  if (!value || *value != std::floor(*value) || *value < static_cast<double>(lowest) ||
      *value > static_cast<double>(highest)) {
    reject("a whole number from " + std::to_string(lowest) + " to " + std::to_string(highest));
  }
  return static_cast<std::int64_t>(*value);
}

std::size_t OptionValue::choice(std::initializer_list<std::string_view> names) const {
  const auto* const found = std::ranges::find(names, text_);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  std::string list;
  for (const std::string_view name : names) list += (list.empty() ? "" : ", ") + std::string(name);
  reject("one of " + list);
}

}  // namespace orbical
