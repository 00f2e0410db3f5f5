#include "symmetry/counting/inequality.hpp"

#include <cstdlib>
#include <utility>

namespace orbical {

std::int64_t Inequality::shortfall() const {
  std::int64_t missing = degree;
  for (const Term& term : terms) missing -= term.coefficient;
  return missing;
}

void Inequality::divide(std::int64_t divisor) {
  const auto rounded_up = [&](std::int64_t value) {
    return value / divisor + (value % divisor > 0 ? 1 : 0);
  };
  for (Term& term : terms) term.coefficient = rounded_up(term.coefficient);
  degree = rounded_up(degree);
}

void Adder::accumulate(std::int64_t& total, std::int64_t value, std::int64_t factor) {
  // With this much room to spare, negating a total or subtracting two cannot overflow.
  constexpr std::int64_t kLargest = std::int64_t{1} << 61U;
  std::int64_t product = 0;
  std::int64_t sum = 0;
  if (__builtin_mul_overflow(value, factor, &product) ||
      __builtin_add_overflow(total, product, &sum) || sum > kLargest || sum < -kLargest) {
    overflowed_ = true;
  } else {
    total = sum;
  }
}

void Adder::add_term(Term term, std::int64_t factor) {
  std::int64_t& coefficient = coefficients_[term.literal.var()];
  if (coefficient == 0) touched_.push_back(term.literal.var());
  accumulate(coefficient, term.literal.negated() ? -term.coefficient : term.coefficient, factor);
  if (term.literal.negated()) accumulate(degree_, -term.coefficient, factor);
}

void Adder::add(const Inequality& inequality, std::int64_t factor) {
  for (const Term& term : inequality.terms) add_term(term, factor);
  add_degree(inequality.degree, factor);
}

std::optional<Inequality> Adder::take() {
  Inequality sum;
  std::int64_t total = 0;
  for (const Var var : touched_) {
    const std::int64_t coefficient = std::exchange(coefficients_[var], 0);
    if (coefficient == 0) continue;
    sum.terms.push_back({Lit(var, coefficient < 0), std::abs(coefficient)});
    accumulate(total, std::abs(coefficient), 1);
    if (coefficient < 0) accumulate(degree_, -coefficient, 1);
  }
  touched_.clear();
  sum.degree = std::exchange(degree_, 0);
  if (std::exchange(overflowed_, false)) return std::nullopt;
  return sum;
}

}  // namespace orbical
