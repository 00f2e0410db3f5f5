#pragma once

#include <optional>

#include "symmetry/core/term.hpp"
#include "tests/support/ipasir.hpp"

namespace orbical::test {

inline constexpr int kOptimum = 30;

/// A constraint or an objective, as the library takes it.
struct WeightedSum {
  std::vector<int> literals;
  /// None if all are 1.
  std::vector<std::int64_t> weights = {};
  int relation = ORBICAL_AT_LEAST;
  /// The bound, or the objective's constant.
  std::int64_t number = 1;

  const std::int64_t* coefficients() const { return weights.empty() ? nullptr : weights.data(); }
};

class WeightedClient : public Ipasir {
 public:
  using Ipasir::Ipasir;

  int constrain(const WeightedSum& sum) const {
    return orbical_add_weighted(handle(), sum.literals.size(), sum.literals.data(),
                                sum.coefficients(), sum.relation, sum.number);
  }
  int minimise(const WeightedSum& sum) const {
    return orbical_set_objective(handle(), sum.literals.size(), sum.literals.data(),
                                 sum.coefficients(), sum.number);
  }
  int add_soft(const std::vector<int>& clause, std::int64_t weight) const {
    return orbical_add_soft(handle(), clause.size(), clause.data(), weight);
  }
  int optimise(const std::vector<int>& assumptions = {}) const {
    for (const int lit : assumptions) ipasir_assume(handle(), lit);
    return orbical_optimise(handle());
  }
  /// In decimal, also past 64 bits, or "" if there is none.
  std::string cost() const { return text_of(orbical_cost); }
  std::string lower_bound() const { return text_of(orbical_lower_bound); }
  std::string error() const { return orbical_last_error(handle()); }

 private:
  std::string text_of(int (*read)(void*, std::int64_t*)) const {
    std::int64_t number = 0;
    const int status = read(handle(), &number);
    if (status == ORBICAL_OK) return std::to_string(number);
    return status == ORBICAL_FAILED ? error().substr(error().rfind(' ') + 1) : "";
  }
};

}  // namespace orbical::test
