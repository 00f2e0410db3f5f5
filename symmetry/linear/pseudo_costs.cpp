#include "symmetry/linear/pseudo_costs.hpp"

namespace orbical {

/// The mean of all stands in for one more observation.
double PseudoCosts::gain_of(Lit lit) const {
  constexpr double kLeastGain = 1e-6;
  const double mean = of_all_.count > 0 ? of_all_.gains / of_all_.count : 1;
  const Record& record = records_[lit.code()];
  return kLeastGain + (record.gains + mean) / (record.count + 1);
}

Lit PseudoCosts::choose(std::span<const Var> variables, const Fractions& point, const Trail& trail,
                        double cost) {
  Lit best;
  double best_score = 0;
  for (const Var var : variables) {
    const Lit lit(var);
    if (trail.value(var) != 0 || point.is_zero(lit) || point.is_zero(~lit)) continue;
    const double score = gain_of(lit) * point[~lit] * gain_of(~lit) * point[lit];
    if (score <= best_score) continue;
    best_score = score;
    // In most models it is the true literals that decide something.
    constexpr double kRoundedUpFrom = 0.3;
    best = lit ^ (point[lit] < kRoundedUpFrom);
  }
  if (best) last_ = {best, point[~best], cost};
  return best;
}

void PseudoCosts::observe(std::optional<double> cost) {
  const std::optional<Choice> choice = std::exchange(last_, std::nullopt);
  if (!choice) return;
  const double gain =
      cost ? std::max(0.0, *cost - choice->cost) / choice->distance : 2 * gain_of(choice->literal);
  Record& own = records_[choice->literal.code()];
  own = {own.gains + gain, own.count + 1};
  if (cost) of_all_ = {of_all_.gains + gain, of_all_.count + 1};
}

}  // namespace orbical
