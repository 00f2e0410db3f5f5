#include "tests/support/counting_cases.hpp"

namespace orbical::test {
namespace {

using generator::Random;

/// Sets of cells to cover exactly once, or counts of them to meet: each variable is in a few.
Formula random_counts(Random& random) {
  const Var variables = random.between(6, 24);
  const std::uint32_t largest_bound = random.between(1, 3);
  Formula formula;
  formula.raise_max_var(variables);
  std::vector<Lit> all;
  for (Var var = 1; var <= variables; ++var) all.emplace_back(var);
  for (std::uint32_t layer = random.between(2, 3); layer > 0; --layer) {
    random.shuffle(all);
    const bool limits = layer % 2 == 0 || random.one_in(2);
    const bool demands = layer % 2 != 0 || random.one_in(2);
    for (Clause rest = all; rest.size() > largest_bound;) {
      const Clause part =
          rest.first(std::min<std::size_t>(rest.size(), largest_bound + random.between(1, 4)));
      rest = rest.subspan(part.size());
      const std::uint32_t bound = random.between(1, largest_bound);
      if (demands) generator::add_at_least(formula, part, bound);
      if (limits && bound == 1 && random.one_in(3)) {
        add_sequential_at_most_one(formula, part);
      } else if (limits) {
        generator::add_at_most(formula, part, bound);
      }
    }
  }
  return formula;
}

}  // namespace

void add_sequential_at_most_one(Formula& formula, Clause literals) {
  Lit earlier;
  for (const Lit lit : literals) {
    const Lit so_far(formula.max_var() + 1);
    formula.add({~lit, so_far});
    if (earlier) formula.add({~earlier, so_far});
    if (earlier) formula.add({~earlier, ~lit});
    earlier = so_far;
  }
}

Formula counting_formula(Random& random) {
  const Var size = random.between(4, 9);
  switch (random.below(6)) {
    case 0:
      return generator::sparse_pigeons(size + random.below(2), size, random.between(2, 4), random);
    case 1:
      return generator::staffing(size + random.below(2), size, random);
    case 2:
      return generator::perfect_matching(generator::random_regular_graph(size + 3, random));
    default:
      return random_counts(random);
  }
}

}  // namespace orbical::test
