#include "symmetry/classes/group_order.hpp"

#include <cmath>

#include "symmetry/core/invariant.hpp"

namespace orbical {

void GroupOrder::multiply(std::uint32_t factor, std::uint64_t times) {
  if (times == 0) return;
  for (std::uint32_t prime = 2; std::uint64_t{prime} * prime <= factor; ++prime) {
    for (; factor % prime == 0; factor /= prime) exponents_[prime] += times;
  }
  if (factor > 1) exponents_[factor] += times;
}

GroupOrder GroupOrder::operator*(const GroupOrder& other) const {
  GroupOrder product = *this;
  for (const auto& [prime, exponent] : other.exponents_) product.exponents_[prime] += exponent;
  return product;
}

GroupOrder GroupOrder::operator/(const GroupOrder& subgroup) const {
  GroupOrder index = *this;
  for (const auto& [prime, exponent] : subgroup.exponents_) {
    std::uint64_t& left = index.exponents_[prime];
    assert_invariant(left >= exponent, "a subgroup's order divides the group's");
    left -= exponent;
    if (left == 0) index.exponents_.erase(prime);
  }
  return index;
}

GroupOrder GroupOrder::divisor(Natural value) const {
  GroupOrder order;
  for (const auto& [prime, exponent] : exponents_) {
    for (Natural quotient = value; quotient.divide(prime) == 0; value = quotient)
      order.multiply(prime);
  }
  assert_invariant(value == Natural(1), "a subgroup's order has no new prime factor");
  return order;
}

Natural GroupOrder::value(Natural factor) const {
  std::uint64_t pending = 1;
  for (const auto& [prime, exponent] : exponents_) {
    for (std::uint64_t left = exponent; left > 0; --left) {
      if (pending * prime > UINT32_MAX) {
        factor *= static_cast<std::uint32_t>(pending);
        pending = 1;
      }
      pending *= prime;
    }
  }
  return factor *= static_cast<std::uint32_t>(pending);
}

double GroupOrder::log10() const {
  double sum = 0;
  for (const auto& [prime, exponent] : exponents_)
    sum += static_cast<double>(exponent) * std::log10(prime);
  return sum;
}

}  // namespace orbical
