#include <doctest/doctest.h>

#include <cmath>

#include "symmetry/rewrite/propagator.hpp"
#include "symmetry/rewrite/sums/lift_sums.hpp"
#include "tests/support/encoded_cases.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sum_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

struct LiftedSums {
  LiftedSums(const Formula& input, bool may_relax, Var kept)
      : budget(input.literals().size(), 1), formula(input, nobody, budget) {
    for (Var var = 1; var <= kept; ++var) formula.keep_all_values(var);
    UnguardedView view(formula.constraints(), true, budget);
    lift_sums(formula, view, {may_relax, {}}, figures);
  }

  /// Of the first weighted constraint, sorted, and then the most that they may add up to.
  std::vector<std::int64_t> first_sum() const {
    const Formula& constraints = formula.constraints();
    for (ClauseIndex at = 0; at < constraints.size(); ++at) {
      if (!constraints.is_weighted(at)) continue;
      const std::span<const Coefficient> weights = constraints.constraint(at).weights;
      std::vector<std::int64_t> numbers(weights.begin(), weights.end());
      std::ranges::sort(numbers);
      numbers.push_back(constraints.slack(at));
      return numbers;
    }
    return {};
  }

  StepListener nobody;
  Budget budget;
  WorkingFormula formula;
  LiftFigures figures;
};

/// Splits on each variable that propagation leaves open.
bool extends_to_model(FormulaIndex& index, std::vector<Lit> given) {
  Propagator propagator(index);
  if (propagator.assign_units()) return false;
  for (const Lit lit : given) {
    if (propagator.is_false(lit)) return false;
    if (!propagator.is_true(lit)) propagator.assign(lit);
  }
  if (propagator.propagate()) return false;
  for (const Lit lit : index.formula().literals()) {
    if (propagator.is_true(lit) || propagator.is_false(lit)) continue;
    given.push_back(lit);
    if (extends_to_model(index, given)) return true;
    given.back() = ~lit;
    return extends_to_model(index, given);
  }
  return true;
}

/// By the values of the first variables, whether some model has them.
std::vector<bool> solutions_over(const Formula& formula, Var size) {
  Budget budget = Budget::unlimited();
  FormulaIndex index(formula, budget);
  std::vector<bool> solutions;
  for (unsigned values = 0; values < 1U << size; ++values) {
    std::vector<Lit> given;
    for (Var var = 1; var <= size; ++var) given.emplace_back(var, (values >> (var - 1) & 1U) == 0);
    solutions.push_back(extends_to_model(index, given));
  }
  return solutions;
}

std::vector<Term> weighted_variables(const std::vector<std::int64_t>& weights) {
  std::vector<Term> terms;
  terms.reserve(weights.size());
  for (const std::int64_t weight : weights)
    terms.push_back({Lit(static_cast<Var>(terms.size() + 1)), weight});
  return terms;
}

const std::vector<std::int64_t> kItems{3, 3, 4, 5, 5, 5, 6, 7, 8, 8, 9, 10};

}  // namespace

TEST_SUITE_BEGIN("lifting");

TEST_CASE("a lifted sum keeps all solutions, and adds none unless it may relax") {
  Random random(1);
  std::size_t intact = 0;
  std::size_t near_misses = 0;
  for (int round = 0; round < 300; ++round) {
    INFO("round ", round);
    const Var size = random.between(5, 6);
    Formula formula;
    formula.raise_max_var(size + 1);
    std::vector<Term> terms;
    for (Var var = 1; var <= size; ++var)
      terms.push_back({Lit(var, random.one_in(3)), random.between(1, 4)});
    const std::vector<Lit> guards(random.one_in(4) ? 1 : 0, Lit(size + 1));
    if (round % 4 == 3) {
      add_equation(formula, terms, random.between(5, 8));
    } else {
      add_sum(formula, terms, random.between(5, 8), kSumStyles.at(round % 4), guards);
    }
    const bool is_damaged = round >= 40 && formula.size() > 0;
    if (is_damaged) formula = damaged(formula, random);
    const LiftedSums exact(formula, false, size + 1);
    const LiftedSums relaxed(formula, true, size + 1);
    if (exact.figures.encodings() + relaxed.figures.encodings() == 0) continue;
    ++(is_damaged ? near_misses : intact);
    Budget budget = Budget::unlimited();
    StepListener nobody;
    const std::vector<bool> solutions =
        solutions_over(WorkingFormula(formula, nobody, budget).constraints(), size + 1);
    CHECK(solutions_over(exact.formula.constraints(), size + 1) == solutions);
    CHECK(std::ranges::equal(solutions, solutions_over(relaxed.formula.constraints(), size + 1),
                             std::less_equal()));
    for (const Var var : relaxed.formula.released()) CHECK(var > size + 1);
  }
  CHECK(intact >= 15);
  CHECK(near_misses >= 50);
}

TEST_CASE("each encoding of a sum gives its weights back, in any order") {
  Random random(2);
  std::vector<std::int64_t> expected = kItems;
  expected.push_back(18);
  for (const SumStyle encoding : kSumStyles) {
    const Formula formula = bin_packing(kItems, 4, 18, encoding);
    for (const Formula& input : {formula, shuffled(formula, random)}) {
      INFO("encoding ", static_cast<int>(encoding));
      const LiftedSums lifted(input, false, 0);
      CHECK(lifted.formula.constraints().size() == kItems.size() + 4);
      CHECK(lifted.first_sum() == expected);
    }
  }
}

TEST_CASE("interchangeable items get one weight, and a closed bin has no room") {
  Formula formula;
  formula.raise_max_var(9);
  add_sum(formula, weighted_variables({101, 102, 103, 204, 205, 301, 302, 405, 650}), 650,
          SumStyle::kDiagram);
  CHECK(LiftedSums(formula, false, 9).first_sum() ==
        std::vector<std::int64_t>{1, 1, 1, 2, 2, 3, 3, 4, 6, 6});
}

TEST_CASE("no encoding is lifted that has a variable whose values must stay") {
  const Formula formula = bin_packing(kItems, 4, 18, SumStyle::kDiagram);
  CHECK(LiftedSums(formula, true, 48).figures.encodings() == 4);
  CHECK(LiftedSums(formula, true, formula.max_var()).figures.encodings() == 0);
}

TEST_CASE("encoded bins are refuted by counting, and show their equal items") {
  for (const SumStyle encoding : kSumStyles) {
    INFO("encoding ", static_cast<int>(encoding));
    const Solved full(bin_packing(kItems, 4, 18, encoding), "-c 100");
    CHECK(full.answer() == Answer::kUnsatisfiable);
    CHECK(full.fault() == "");
    const Solved roomy(bin_packing(kItems, 4, 19, encoding), "--counting=off");
    CHECK(roomy.answer() == Answer::kSatisfiable);
    CHECK(roomy.fault() == "");
    CHECK(roomy.statistics().log10_group_order == doctest::Approx(std::log10(24 * 2 * 6 * 2)));
  }
}

TEST_CASE("problems with weighted sums get checked answers") {
  Random random(3);
  std::uint64_t lifted = 0;
  for (int round = 0; round < 40; ++round) {
    INFO("round ", round);
    const Solved solved(weighted_sum_formula(random), "");
    CHECK(solved.answer() != Answer::kUnknown);
    CHECK(solved.fault() == "");
    lifted += solved.statistics().breaking.lifted.other_counts;
  }
  CHECK(lifted >= 5);
}

TEST_SUITE_END();
