#pragma once

#include <optional>

#include "symmetry/rewrite/sums/bounds.hpp"

namespace orbical::sums {

/// Both return guesses in whole numbers, which add up to no more than this.
inline constexpr std::int64_t kLargestTotal = std::numeric_limits<Coefficient>::max() / 2;

/// Weights under which the rules allow just the sets up to some bound. They depend on that family
/// of sets alone, and not on its encoding, and are equal for interchangeable inputs.
std::optional<Terms> find_threshold_weights(const Circuit& circuit, Budget& budget);

/// Weights under which the rules allow only one sum, and that tell the wires of each stage apart.
std::optional<Terms> find_equation_weights(const Circuit& circuit, Budget& budget);

std::int64_t total_of(const Terms& terms);
Terms negated(Terms terms);
/// Whether the weights are those of a threshold, or of an equation. It computes the bounds anew.
bool is_threshold(const Circuit& circuit, const Terms& terms, UpperBounds& bounds, Budget& budget);
bool is_equation(const Terms& terms, UpperBounds& bounds);

/// What one more than the sum of the weights is scaled to.
inline constexpr double kTotalWithoutTies = 0x1p59;
/// Large whole numbers in about the same proportions. A negative weight negates its literal. No
/// two sets are likely to weigh the same, so the heaviest set of a wire is one that the rules
/// allow.
Terms without_ties(Clause inputs, std::span<const double> weights);
/// The weights times the first small factor under which they round to terms that pass the test.
std::optional<Terms> rounded(Clause inputs, std::span<const double> weights,
                             const std::function<bool(const Terms&)>& test);

}  // namespace orbical::sums
