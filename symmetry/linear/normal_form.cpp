#include "symmetry/linear/normal_form.hpp"

#include <limits>
#include <map>
#include <utility>

namespace orbical {
namespace {

constexpr Wide kLargestCount = std::numeric_limits<std::int32_t>::max();
/// The stage reads a whole count for each literal that it forces.
constexpr std::size_t kLongestCount = 20'000;

class Normaliser {
 public:
  explicit Normaliser(Var max_var)
      : sums_(max_var + std::size_t{1}, 0), is_met_(sums_.size(), false) {}

  /// With each variable once, in the order of their first terms. The result lasts until the next
  /// call.
  WideInequality& merge(std::span<const Term> terms, Wide degree) {
    result_.terms.clear();
    result_.degree = degree;
    for (const auto& [lit, coefficient] : terms) {
      sums_[lit.var()] += lit.negated() ? -Wide{coefficient} : Wide{coefficient};
      if (lit.negated()) result_.degree -= coefficient;
      is_met_[lit.var()] = true;
    }
    for (const Term& term : terms) {
      const Var var = term.literal.var();
      if (!is_met_[var]) continue;
      is_met_[var] = false;
      const Wide sum = std::exchange(sums_[var], 0);
      if (sum != 0) result_.terms.push_back({Lit(var, sum < 0), sum < 0 ? -sum : sum});
      if (sum < 0) result_.degree -= sum;
    }
    return result_;
  }

 private:
  std::vector<Wide> sums_;
  std::vector<bool> is_met_;
  WideInequality result_;
};

/// Divides by all that the coefficients below the degree have in common, and saturates. Returns the
/// divisor, or 0 if nothing changed.
Wide reduce(WideInequality& inequality) {
  Wide divisor = 0;
  bool saturates = false;
  for (const WideTerm& term : inequality.terms) {
    saturates = saturates || term.coefficient > inequality.degree;
    if (term.coefficient < inequality.degree && divisor != 1)
      divisor = common_factor(divisor, term.coefficient);
  }
  if (divisor == 0) divisor = inequality.degree;
  if (divisor == 1 && !saturates) return 0;
  const auto divided = [&](Wide number) { return (number - 1) / divisor + 1; };
  inequality.degree = divided(inequality.degree);
  for (WideTerm& term : inequality.terms)
    term.coefficient = std::min(divided(term.coefficient), inequality.degree);
  return divisor;
}

void add_count(const WideInequality& inequality, Formula& formula) {
  for (const WideTerm& term : inequality.terms) formula.add_literal(term.literal);
  formula.end_clause();
  if (inequality.degree == 1) return;
  std::vector<Coefficient> weights;
  weights.reserve(inequality.terms.size());
  for (const WideTerm& term : inequality.terms)
    weights.push_back(static_cast<Coefficient>(term.coefficient));
  formula.make_count(static_cast<Coefficient>(inequality.degree), weights);
}

/// Two literals get the same price if they have the same coefficient in each of some sums.
class Pricing {
 public:
  explicit Pricing(const Formula& formula) : codes_(formula.code_count()) {}

  void tell_apart_by(std::span<const WideTerm> terms) {
    if (!terms.empty()) prices_.resize(codes_, 0);
    std::map<std::pair<std::uint32_t, Wide>, std::uint32_t> refined;
    for (const auto& [lit, coefficient] : terms) {
      const auto [entry, is_new] =
          refined.try_emplace({prices_[lit.code()], coefficient}, last_ + 1);
      last_ += is_new ? 1 : 0;
      prices_[lit.code()] = entry->second;
    }
  }
  Formula::Prices result() && {
    return std::make_shared<const std::vector<std::uint32_t>>(std::move(prices_));
  }

 private:
  std::size_t codes_;
  std::vector<std::uint32_t> prices_;
  std::uint32_t last_ = 0;
};

}  // namespace

Wide common_factor(Wide first, Wide second) {
  while (second != 0) first = std::exchange(second, first % second);
  return first;
}

NormalForm::NormalForm(const LinearProblem& problem) {
  counts.raise_max_var(problem.max_var());
  counts.reserve(problem.size(), problem.term_count());
  Normaliser normaliser(problem.max_var());
  Pricing pricing(counts);
  for (std::size_t index = 0; index < problem.size(); ++index) {
    WideInequality& inequality = normaliser.merge(problem.terms(index), problem.degree(index));
    if (inequality.degree <= 0) continue;
    Origin origin{index, reduce(inequality)};
    // The checkers differ on a clause that repeats a literal, and agree once it is saturated.
    if (origin.divisor == 0 && inequality.terms.size() < problem.terms(index).size())
      origin.divisor = 1;
    if (inequality.degree > kLargestCount ||
        (inequality.degree > 1 && inequality.terms.size() > kLongestCount)) {
      pricing.tell_apart_by(inequality.terms);
      oversized.push_back({inequality, origin});
    } else {
      add_count(inequality, counts);
      origins.push_back(origin);
    }
  }
  if (const std::optional<Objective>& objective = problem.objective()) {
    WideInequality& merged = normaliser.merge(objective->terms, 0);
    costs = std::move(merged.terms);
    least_cost = objective->constant - merged.degree;
    pricing.tell_apart_by(costs);
  }
  counts.set_prices(std::move(pricing).result());
}

std::optional<Formula> as_counts(const LinearProblem& problem, std::optional<Wide> most_cost) {
  NormalForm normal(problem);
  if (most_cost) {
    WideInequality bound{normal.costs, total_of(normal.costs) + normal.least_cost - *most_cost};
    for (WideTerm& term : bound.terms) term.literal = ~term.literal;
    if (bound.degree > 0) {
      reduce(bound);
      normal.oversized.push_back({std::move(bound), {}});
    }
  }
  for (const NormalForm::Oversized& left_out : normal.oversized) {
    if (left_out.inequality.degree > kLargestCount) return std::nullopt;
    add_count(left_out.inequality, normal.counts);
  }
  Pricing pricing(normal.counts);
  pricing.tell_apart_by(normal.costs);
  normal.counts.set_prices(std::move(pricing).result());
  return std::move(normal.counts);
}

}  // namespace orbical
