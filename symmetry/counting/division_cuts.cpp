// The divisors are the count's own weights, and the parts of its slack. The latter give the dual
// feasible functions of Fekete and Schepers, Mathematical Programming 91, 2001.

#include "symmetry/counting/division_cuts.hpp"

#include <cmath>

namespace orbical {
namespace {

struct Division {
  std::int64_t factor = 1;
  std::int64_t divisor = 1;
  /// A literal above this value has its weight lowered to a multiple. The others' are rounded up.
  double lowered_from = 0;
};

/// The distance from the point to the cut, which is negative if it holds there.
double depth_of(const Constraint& count, const Division& division, const Fractions& point) {
  std::int64_t degree = division.factor * count.needed;
  double reached = 0;
  double squares = 0;
  for (std::size_t at = 0; at < count.literals.size(); ++at) {
    const std::int64_t weight = division.factor * count.weights[at];
    const std::int64_t rest = weight % division.divisor;
    const double value = point[count.literals[at]];
    const bool is_lowered = value > division.lowered_from;
    degree -= is_lowered ? rest : 0;
    const std::int64_t divided = weight / division.divisor + (rest > 0 && !is_lowered ? 1 : 0);
    reached += static_cast<double>(divided) * value;
    squares += std::pow(static_cast<double>(divided), 2);
  }
  if (degree <= 0 || squares == 0) return -1;
  const std::int64_t needed = (degree - 1) / division.divisor + 1;
  return (static_cast<double>(needed) - reached) / std::sqrt(squares);
}

std::vector<Division> divisions_of(const Formula& formula, ClauseIndex index) {
  constexpr std::int64_t kMostParts = 12;
  constexpr std::size_t kMostWeights = 24;
  const Constraint count = formula.constraint(index);
  std::vector<Coefficient> weights(count.weights.begin(), count.weights.end());
  std::ranges::sort(weights, std::greater{});
  weights.erase(std::unique(weights.begin(), weights.end()), weights.end());
  std::vector<Division> divisions;
  for (const double lowered_from : {Fractions::kTolerance, 0.5}) {
    for (std::size_t at = 0; at < weights.size(); at += 1 + weights.size() / kMostWeights)
      divisions.push_back({1, weights[at], lowered_from});
    for (std::int64_t parts = 2; parts <= kMostParts; ++parts)
      divisions.push_back({parts, formula.slack(index) + 1, lowered_from});
  }
  return divisions;
}

}  // namespace

void add_division_cuts(Rows& rows, const Fractions& point) {
  constexpr double kLeastDepth = 1e-4;
  const Formula& formula = rows.formula();
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    if (!formula.is_weighted(index) || formula.slack(index) < 1) continue;
    const Constraint count = formula.constraint(index);
    std::optional<Division> best;
    double best_depth = kLeastDepth;
    for (const Division& division : divisions_of(formula, index)) {
      rows.budget().spend(2 * count.literals.size());
      const double depth = depth_of(count, division, point);
      if (depth <= best_depth) continue;
      best = division;
      best_depth = depth;
    }
    if (!best) continue;
    Sum sum{{{index, best->factor}}, {}, best->divisor};
    for (std::size_t at = 0; at < count.literals.size(); ++at) {
      const std::int64_t rest = best->factor * count.weights[at] % best->divisor;
      if (rest > 0 && point[count.literals[at]] > best->lowered_from)
        sum.axioms.push_back({~count.literals[at], rest});
    }
    if (std::optional<Inequality> cut = rows.evaluate(sum))
      rows.add_cut(std::move(*cut), std::move(sum));
  }
}

}  // namespace orbical
