#include "symmetry/counting/multipliers.hpp"

#include <cmath>
#include <utility>

namespace orbical {
namespace {

constexpr double kLargestMultiplier = 1e15;

/// The least denominator that brings the value close to an integer, by its continued fraction.
double denominator(double value) {
  constexpr double kCloseEnough = 1e-5;
  double before = 0;
  double current = 1;
  for (double rest = value - std::floor(value);
       std::abs(current * value - std::round(current * value)) > kCloseEnough && rest > 0 &&
       current < 1 / kCloseEnough;) {
    const double quotient = std::floor(1 / rest);
    rest = 1 / rest - quotient;
    before = std::exchange(current, quotient * current + before);
  }
  return current;
}

/// What makes integers of factors that are fractions with small denominators. The largest is 1.
double common_scale(std::span<const double> factors) {
  constexpr double kNoise = 1e-9;
  double smallest = 1;
  for (const double factor : factors)
    smallest = factor > kNoise ? std::min(smallest, factor) : smallest;
  double scale = 1 / smallest;
  for (const double factor : factors) {
    if (factor > kNoise && scale <= kLargestMultiplier) scale *= denominator(factor * scale);
  }
  return std::min(scale, kLargestMultiplier);
}

}  // namespace

std::optional<Sum> integer_multipliers(Rows& rows, std::span<const Row> chosen,
                                       std::span<const double> factors) {
  std::vector<double> relative;
  for (const double factor : factors)
    relative.push_back(std::isfinite(factor) ? std::max(factor, 0.0) : 0);
  const double largest = relative.empty() ? 0 : std::ranges::max(relative);
  if (largest == 0 || factors.size() != chosen.size()) return std::nullopt;
  for (double& factor : relative) factor /= largest;

  // Rounding errors shrink against the contradiction's margin as the scale grows.
  std::vector<double> scales{common_scale(relative)};
  for (int digits = 3; std::pow(10, digits) <= kLargestMultiplier; digits += 3)
    scales.push_back(std::pow(10, digits));
  std::ranges::sort(scales);
  for (const double scale : scales) {
    Sum sum;
    for (std::size_t at = 0; at < chosen.size(); ++at) {
      const std::int64_t factor = std::llround(relative[at] * scale);
      if (factor > 0) sum.multiples.push_back({chosen[at], factor});
    }
    const std::optional<Inequality> total = rows.evaluate(sum);
    if (total && total->is_contradiction()) return sum;
  }
  return std::nullopt;
}

}  // namespace orbical
