#include "tests/support/encoded_cases.hpp"

#include "tests/support/conditional_cases.hpp"
#include "tests/support/oracle.hpp"

namespace orbical::test {
namespace {

using namespace generator;

Encoding any_encoding(Random& random) {
  return static_cast<Encoding>(random.below(kEncodingNames.size()));
}

/// Bounds on one row of literals, which may be negated or stand twice.
Formula bounded_row(Random& random) {
  Formula formula;
  const Var size = random.between(3, 12);
  formula.raise_max_var(size);
  std::vector<Lit> inputs;
  for (Var var = 1; var <= size; ++var) inputs.emplace_back(var, random.one_in(4));
  if (random.one_in(8)) inputs.push_back(random.pick(inputs) ^ random.one_in(2));
  const Var most = random.between(0, size);
  if (random.one_in(4)) {
    add_exactly(formula, inputs, most, any_encoding(random));
  } else {
    add_at_most(formula, inputs, most, any_encoding(random));
  }
  random.shuffle(inputs);
  add_at_least(formula, inputs, most + random.below(2), any_encoding(random));
  return formula;
}

Formula intact_formula(Random& random) {
  const Encoding encoding = any_encoding(random);
  const Var small = random.between(2, 3);
  const Var middle = random.between(4, 6);
  const Var spare = random.below(2);
  switch (random.below(7)) {
    case 0:
      return shared_holes(small * (middle / 2) + spare, middle / 2, small, encoding);
    case 1:
      return shared_holes(middle + spare, middle, 1, encoding);
    case 2:
      return triangle_free(middle, middle * middle / 4 + spare, encoding);
    case 3:
      return packing(middle, small, middle - spare, encoding);
    case 4:
      return seating(small, 2, 3 + spare, encoding);
    default:
      return bounded_row(random);
  }
}

}  // namespace

Formula damaged(const Formula& formula, Random& random) {
  const auto any_literal = [&] {
    return Lit::from_code(random.between(2, 2 * formula.max_var() + 1));
  };
  const ClauseIndex victim = random.below(formula.size());
  std::vector<Lit> clause(formula[victim].begin(), formula[victim].end());
  const std::uint32_t kind = clause.empty() ? 0 : random.below(7);
  Formula result = kind < 4 ? without_clause(formula, victim) : formula;
  result.raise_max_var(formula.max_var());
  if (kind == 0) return result;
  Lit& lit = clause[random.below(clause.size())];
  if (kind == 1 || kind == 4) lit = ~lit;
  if (kind == 2 || kind == 5) lit = any_literal();
  if (kind == 3) clause.pop_back();
  if (kind == 6) clause = {lit, any_literal()};
  result.add(clause);
  return result;
}

Formula encoded_formula(Random& random) {
  Formula formula = random.one_in(2) ? conditional_formula(random) : intact_formula(random);
  while (formula.size() > 0 && random.one_in(3)) formula = damaged(formula, random);
  while (random.one_in(4)) formula.add({Lit::from_code(random.between(2, 7))});
  return formula;
}

}  // namespace orbical::test
