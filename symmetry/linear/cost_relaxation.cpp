#include "symmetry/linear/cost_relaxation.hpp"

#include <cmath>

namespace orbical {
namespace {

double surplus_at(const WideInequality& inequality, const Fractions& point) {
  double total = 0;
  for (const auto& [lit, coefficient] : inequality.terms)
    total += static_cast<double>(coefficient) * point[lit];
  // The heaviest term comes first.
  return (total - static_cast<double>(inequality.degree)) /
         static_cast<double>(inequality.terms.front().coefficient);
}

}  // namespace

CostRelaxation::CostRelaxation(Trail& trail, std::span<const Var> variables,
                               std::span<const WideTerm> costs, Budget& budget)
    : trail_(trail),
      costs_(costs),
      budget_(budget),
      variables_(variables.size()),
      program_(variables, costs, budget),
      sums_((variables.empty() ? 0 : std::ranges::max(variables)) + std::size_t{1}, 0) {}

bool CostRelaxation::take_violated() {
  constexpr std::size_t kLeastBatch = 100;
  std::vector<std::pair<double, Trail::FactId>> ranked;
  for (const Trail::FactId id : waiting_) {
    const WideInequality& inequality = trail_.fact(id).inequality;
    budget_.spend(2 + inequality.terms.size());
    if (const double surplus = surplus_at(inequality, point());
        surplus < -10 * Fractions::kTolerance)
      ranked.emplace_back(surplus, id);
  }
  if (ranked.empty()) return false;
  // Among equals, those that stand together in the file would cut off little more than one of them.
  std::ranges::sort(ranked, {},
                    [](const auto& row) { return std::pair(row.first, mix(row.second)); });
  ranked.resize(std::min(ranked.size(), std::max(kLeastBatch, variables_)));
  std::vector<const WideInequality*> rows;
  std::vector<bool> is_taken(trail_.facts(), false);
  for (const auto& [surplus, id] : ranked) {
    rows.push_back(&trail_.fact(id).inequality);
    taken_.push_back(id);
    is_taken[id] = true;
  }
  std::erase_if(waiting_, [&](Trail::FactId id) { return is_taken[id]; });
  program_.add(rows);
  return true;
}

void CostRelaxation::drop_loose_rows() {
  std::vector<bool> is_loose;
  std::vector<Trail::FactId> kept;
  for (const Trail::FactId id : taken_) {
    is_loose.push_back(surplus_at(trail_.fact(id).inequality, point()) >
                       Fractions::kLeastViolation);
    (is_loose.back() ? waiting_ : kept).push_back(id);
  }
  taken_ = std::move(kept);
  program_.remove(is_loose);
  result_ = CostProgram::Result::kFailed;
}

bool CostRelaxation::solve(std::optional<Wide> most_cost) {
  program_.set_bounds([&](Var var) { return trail_.value(var); });
  result_ = program_.solve(most_cost);
  return result_ == CostProgram::Result::kPoint;
}

/// Rounding a multiplier can lose half of its row's coefficients. Together, that stays a small part
/// of one unit of cost.
double CostRelaxation::scale_for(std::span<const double> factors) const {
  constexpr double kPrecision = 64;
  double total = 1;
  for (std::size_t row = 0; row < factors.size(); ++row) {
    if (factors[row] > 0)
      total += static_cast<double>(total_of(trail_.fact(taken_[row]).inequality.terms));
  }
  return std::exp2(std::ceil(std::log2(kPrecision * total)));
}

std::optional<Fact> CostRelaxation::add_up(std::span<const double> factors, double scale,
                                           const Fact* once) {
  // Even 2^32 such products fit.
  const double largest_product = std::exp2(92);
  std::vector<std::pair<const Fact*, double>> summands;
  if (once != nullptr) summands.emplace_back(once, scale);
  for (std::size_t row = 0; row < factors.size(); ++row) {
    if (const double factor = std::round(factors[row] * scale); factor > 0)
      summands.emplace_back(&trail_.fact(taken_[row]), factor);
  }
  const auto is_too_large = [&](const auto& summand) {
    const WideInequality& row = summand.first->inequality;
    return summand.second *
               static_cast<double>(std::max({row.degree, -row.degree, total_of(row.terms)})) >
           largest_product;
  };
  if (summands.empty() || std::ranges::any_of(summands, is_too_large)) return std::nullopt;
  Fact total;
  std::vector<Var> touched;
  for (const auto& [fact, rounded] : summands) {
    const auto factor = static_cast<Wide>(rounded);
    total.sum.push_back({fact->line, factor});
    total.inequality.degree += factor * fact->inequality.degree;
    for (const auto& [lit, coefficient] : fact->inequality.terms) {
      if (sums_[lit.var()] == 0) touched.push_back(lit.var());
      sums_[lit.var()] += (lit.negated() ? -factor : factor) * coefficient;
      if (lit.negated()) total.inequality.degree -= factor * coefficient;
    }
  }
  for (const Var var : touched) {
    const Wide sum = std::exchange(sums_[var], 0);
    if (sum != 0) total.inequality.terms.push_back({Lit(var, sum < 0), sum < 0 ? -sum : sum});
    if (sum < 0) total.inequality.degree -= sum;
  }
  budget_.spend(4 * (touched.size() + summands.size()));
  return total;
}

bool CostRelaxation::prune(std::optional<Trail::FactId> cutoff) {
  std::vector<double> factors = program_.multipliers();
  if (result_ == CostProgram::Result::kFailed) return false;
  if (result_ != CostProgram::Result::kNoPoint) {
    std::optional<Fact> sum =
        cutoff ? add_up(factors, scale_for(factors), &trail_.fact(*cutoff)) : std::nullopt;
    return sum && trail_.apply(std::move(*sum));
  }
  const double largest = factors.empty() ? 0 : std::ranges::max(factors);
  if (largest == 0) return false;
  for (const double precision : {1.0, 1e6}) {
    std::optional<Fact> sum = add_up(factors, precision * scale_for(factors) / largest, nullptr);
    if (sum && trail_.slack_of(sum->inequality) < 0) return trail_.apply(std::move(*sum));
  }
  return false;
}

/// The sum, less the costs, has no solution above some cost: the axioms make up the difference.
std::optional<CostRelaxation::Bound> CostRelaxation::bound() {
  if (result_ == CostProgram::Result::kFailed || result_ == CostProgram::Result::kNoPoint)
    return std::nullopt;
  const std::vector<double> factors = program_.multipliers();
  const double scale = scale_for(factors);
  Fact negated{{{costs_.begin(), costs_.end()}, total_of(costs_)}};
  for (WideTerm& term : negated.inequality.terms) term.literal = ~term.literal;
  std::optional<Fact> excess = add_up(factors, scale, &negated);
  if (!excess) return std::nullopt;
  const Wide shortfall = excess->inequality.degree - total_of(excess->inequality.terms);
  if (shortfall <= 0) return std::nullopt;
  Bound bound{0, std::move(excess->sum), std::move(excess->inequality.terms),
              static_cast<Wide>(scale)};
  bound.cost = (shortfall - 1) / bound.divisor + 1;
  for (WideTerm& axiom : bound.axioms) axiom.literal = ~axiom.literal;
  return bound;
}

}  // namespace orbical
