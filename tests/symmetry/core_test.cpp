#include <doctest/doctest.h>

#include <set>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

std::set<std::set<Lit>> image_of(const Formula& formula, const Permutation& permutation) {
  std::set<std::set<Lit>> clauses;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    std::set<Lit> clause;
    for (const Lit lit : formula[index]) clause.insert(permutation(lit));
    clauses.insert(clause);
  }
  return clauses;
}

}  // namespace

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("permutations compose from left to right") {
  const Permutation first({{1, Lit(2)}, {2, Lit(1)}});
  const Permutation second({{2, ~Lit(3)}, {3, Lit(2)}, {4, Lit(4)}});
  CHECK(second.cycle_notation() == "(2 -3 -2 3)");
  CHECK(first.then(second)(Lit(1)) == ~Lit(3));
  CHECK(first.then(second)(~Lit(2)) == ~Lit(1));
  CHECK(second.then(second.inverse()).is_identity());
  CHECK_FALSE(Permutation({{1, Lit(2)}, {2, ~Lit(2)}}).is_bijection());
}

TEST_CASE("the symmetry check agrees with mapping every clause") {
  int symmetries = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Permutation permutation = random_signed_permutation(5, random);
    Formula formula = closure(formula_of({{1, -2}, {2, 3, -4}, {-1, 4, 5}}), {permutation});
    if (random.one_in(2)) formula = without_clause(formula, random.below(formula.size()));
    formula.raise_max_var(5);
    Budget budget(0, 1);
    const bool expected = image_of(formula, permutation) == image_of(formula, {});
    REQUIRE(FormulaIndex(formula, budget).is_symmetry(permutation) == expected);
    symmetries += expected ? 1 : 0;
  }
  CHECK(symmetries > 500);
  CHECK(symmetries < 1500);
}

TEST_CASE("a budget polls for a stop as work is spent") {
  int polls = 0;
  Budget budget(0, 0.001, [&] { return ++polls == 2; });
  budget.spend(1);
  CHECK_FALSE(budget.exhausted());
  CHECK_THROWS_AS(budget.spend(1'000'000), Interrupted);
  CHECK(budget.exhausted());
}

TEST_CASE("a budget polls once for each interval, however the work is billed") {
  std::uint64_t polls = 0;
  Budget budget(0, 1, [&] { return ++polls == 0; });
  budget.spend(7 * Budget::kPollInterval);
  for (int step = 0; step < 3000; ++step) budget.spend(Budget::kPollInterval / 1000);
  CHECK(polls == 11);
}

TEST_CASE("a loop that neither bills nor asks still ends") {
  const Formula formula = formula_of({{1, 2}, {1, 3}});
  Budget budget(0, 0.001);
  FormulaIndex index(formula, budget);
  const auto endless = [&] {
    while (!index.clauses_with(Lit(1)).empty()) {
    }
  };
  CHECK_FALSE(budget.attempt(endless));
  CHECK(budget.ran_out());
  CHECK(budget.spent() < 55'000);
  CHECK(budget.attempt_with_reserve([&] { budget.spend(10'000); }));
  for (int use = 0; use < 10; ++use) CHECK_FALSE(budget.attempt_with_reserve(endless));
  CHECK(budget.spent() < 80'000);
  const Budget::Whole whole(budget);
  CHECK_NOTHROW(budget.spend(100'000));
  CHECK_FALSE(budget.attempt([&] { budget.spend(1); }));
}

TEST_CASE("group orders are printed in full while they are exact") {
  CHECK(format_group_order(0) == "1");
  CHECK(format_group_order(std::log10(2880)) == "2880");
  CHECK(format_group_order(52 + std::log10(1.886)) == "1.886e52");
  CHECK(format_group_order(20 + std::log10(9.9999)) == "1.000e21");
}

TEST_SUITE_END();
