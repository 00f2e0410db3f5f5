#include "symmetry/rewrite/sums/weights.hpp"

#include <cmath>

namespace orbical::sums {
namespace {

double magnitude_of(std::span<const double> weights) {
  double total = 0;
  for (const double weight : weights) total += std::abs(weight);
  return total;
}

Terms scaled(Clause inputs, std::span<const double> weights, double factor) {
  Terms terms;
  for (std::size_t at = 0; at < inputs.size(); ++at) {
    const std::int64_t weight = std::llround(factor * weights[at]);
    terms.push_back({inputs[at] ^ (weight < 0), std::abs(weight)});
  }
  return terms;
}

}  // namespace

std::int64_t total_of(const Terms& terms) {
  std::int64_t total = 0;
  for (const Term& term : terms) total += term.coefficient;
  return total;
}

Terms negated(Terms terms) {
  for (Term& term : terms) term.literal = ~term.literal;
  return terms;
}

bool is_threshold(const Circuit& circuit, const Terms& terms, UpperBounds& bounds, Budget& budget) {
  bounds.compute(terms);
  return bounds.most() != UpperBounds::kNever && bounds.most() < total_of(terms) &&
         LeastWeights(circuit, terms, budget).conflict() > bounds.most();
}

bool is_equation(const Terms& terms, UpperBounds& bounds) {
  bounds.compute(negated(terms));
  const std::int64_t rest = bounds.most();
  bounds.compute(terms);
  return rest > 0 && bounds.most() > 0 && rest + bounds.most() == total_of(terms);
}

Terms without_ties(Clause inputs, std::span<const double> weights) {
  constexpr Hash kNoise = Hash{1} << 26U;
  Terms terms = scaled(inputs, weights, kTotalWithoutTies / (1 + magnitude_of(weights)));
  for (std::size_t at = 0; at < terms.size(); ++at)
    terms[at].coefficient += 1 + static_cast<std::int64_t>(mix(at) % kNoise);
  return terms;
}

std::optional<Terms> rounded(Clause inputs, std::span<const double> weights,
                             const std::function<bool(const Terms&)>& test) {
  constexpr int kLargestDenominator = 64;
  constexpr double kRoundingError = 1e-3;
  const auto attempt = [&](int factor) -> std::optional<Terms> {
    if (!(factor * magnitude_of(weights) < kLargestTotal - kMostInputs)) return std::nullopt;
    Terms terms = scaled(inputs, weights, factor);
    return test(terms) ? std::optional(std::move(terms)) : std::nullopt;
  };
  for (int factor = 1; factor <= kLargestDenominator; ++factor) {
    const bool is_whole = std::ranges::all_of(weights, [&](double weight) {
      return std::abs(factor * weight - std::round(factor * weight)) < kRoundingError;
    });
    if (!is_whole) continue;
    if (std::optional<Terms> terms = attempt(factor)) return terms;
    break;
  }
  // In the end, the gap of 1 outweighs all that is rounded away.
  for (int factor = 1; factor <= 2 * std::ssize(inputs); factor += 1 + factor / 2) {
    if (std::optional<Terms> terms = attempt(factor)) return terms;
  }
  return std::nullopt;
}

}  // namespace orbical::sums
