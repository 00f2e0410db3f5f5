#include "symmetry/counting/rows.hpp"

namespace orbical {

double Rows::surplus(Row row, const Fractions& point) const {
  double total = 0;
  for_each_term(row, [&](Term term) {
    total += static_cast<double>(term.coefficient) * point[term.literal];
  });
  return total - static_cast<double>(degree(row));
}

bool Rows::is_demand(Row row) const {
  std::int64_t total = 0;
  std::int64_t negated = 0;
  for_each_term(row, [&](Term term) {
    total += term.coefficient;
    negated += term.literal.negated() ? term.coefficient : 0;
  });
  return 2 * degree(row) == total ? 2 * negated <= total : 2 * degree(row) < total;
}

std::optional<Inequality> Rows::evaluate(const Sum& sum) {
  for (const Sum::Multiple& multiple : sum.multiples) {
    for_each_term(multiple.line, [&](Term term) { adder_.add_term(term, multiple.factor); });
    adder_.add_degree(degree(multiple.line), multiple.factor);
    budget_.spend(length(multiple.line) / 2);
  }
  for (const Term& axiom : sum.axioms) adder_.add_term(axiom, 1);
  std::optional<Inequality> result = adder_.take();
  if (result) result->divide(sum.divisor);
  return result;
}

void Rows::add_count(Clause literals, std::size_t needed, Origin origin) {
  Inequality count{{}, static_cast<std::int64_t>(needed)};
  count.terms.reserve(literals.size());
  for (const Lit lit : literals) count.terms.push_back({lit});
  add({std::move(count), origin, {}});
}

void Rows::add(Derived row) {
  constexpr std::uint64_t kWorkPerRow = 60;
  budget_.spend(kWorkPerRow + 2 * (row.inequality.terms.size() + row.sum.multiples.size()));
  auto key = static_cast<Hash>(row.inequality.degree);
  for (const Term& term : row.inequality.terms)
    key += mix(term.literal.code(), static_cast<Hash>(term.coefficient));
  if (known_.insert(key).second) derived_.push_back(std::move(row));
}

}  // namespace orbical
