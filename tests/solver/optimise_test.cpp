#include <doctest/doctest.h>

#include "solver/engine/model_completion.hpp"
#include "tests/support/linear_cases.hpp"
#include "tests/support/linear_oracle.hpp"

namespace orbical::test {
namespace {

using Method = Optimiser::Method;
constexpr std::array kEachMethod{Method::kPlainDescent, Method::kBrokenDescent, Method::kCores,
                                 Method::kBranching};

Optimised require_optimum(const LinearCase& run, Wide optimum) {
  Optimised result = optimise(run);
  REQUIRE(result.fault == "");
  CHECK(result.bounds.answer == Answer::kOptimal);
  CHECK(to_decimal(result.bounds.cost) == to_decimal(optimum));
  return result;
}

}  // namespace

TEST_SUITE("solver") {
  TEST_CASE("each method proves the known optima") {
    for (const Method method : kEachMethod) {
      CAPTURE(static_cast<int>(method));
      require_optimum({most_edges(7, 3), "--walk=0", method}, -12);
      require_optimum({most_edges(7, 4), "--walk=0", method}, -9);
      require_optimum({bin_packing({6, 6, 6, 5, 5, 4, 3, 3}, 10, 6), "--walk=0", method}, 4);
    }
  }

  TEST_CASE("fractions close a bin packing that no search would") {
    std::vector<std::int64_t> sizes;
    for (std::int64_t size = 20; size < 50; ++size) sizes.push_back(size);
    const Optimised result = require_optimum({bin_packing(sizes, 103, 13), "--symmetry=off"}, 11);
    CHECK(result.statistics.learned_clauses < 50'000);
  }

  TEST_CASE("a table's clauses are found under an objective") {
    const Optimised result = require_optimum(
        {most_edges(9, 4), "--symmetry=dynamic --symmetry-length=1", Method::kBrokenDescent}, -13);
    CHECK(result.statistics.source == Source::kTable);
    CHECK(result.statistics.found_clauses > 0);
  }

  TEST_CASE("a model is completed within the counts") {
    // The last clauses are blocked, and they alone keep the items from being interchangeable.
    constexpr Var kItems = 6;
    LinearProblem problem;
    std::vector<Term> chosen;
    Objective objective;
    for (Var item = 1; item <= kItems; ++item) {
      chosen.push_back({Lit(item)});
      objective.terms.push_back({Lit(kItems + item)});
      problem.add_clause(std::array{~Lit(item), Lit(kItems + item)});
      if (item < kItems)
        problem.add_clause(std::array{Lit(item), ~Lit(kItems + item), Lit(kItems + item + 1)});
    }
    problem.add(chosen, 3);
    problem.minimise(objective);
    for (const Method method : kEachMethod) require_optimum({problem, "--walk=0", method}, 3);

    Formula count;
    count.add_constraint(
        {std::array{Lit(1), Lit(2), Lit(3), Lit(4)}, 6, std::array{1U, 2U, 2U, 2U}});
    Model model{false, true, false, false, false};
    const auto go_on = [](std::uint64_t) { return false; };
    CHECK(complete_model(count, std::array{2U, 3U}, model, go_on) == Answer::kUnsatisfiable);
    CHECK(complete_model(count, std::array{2U, 3U, 4U}, model, go_on) == Answer::kSatisfiable);
    CHECK_FALSE(first_falsified(count, model));
  }

  TEST_CASE("sums of costs may pass 64 bits") {
    constexpr std::int64_t kLargest = std::numeric_limits<std::int64_t>::max();
    LinearProblem problem;
    std::vector<Term> terms;
    for (Var var = 1; var <= 6; ++var) terms.push_back({Lit(var), kLargest - var});
    problem.add(terms, Wide{kLargest} * 3);
    problem.minimise({terms});
    for (const Method method : kEachMethod)
      require_optimum({problem, "--walk=0", method}, Wide{kLargest} * 4 - 18);
  }

  TEST_CASE("an objective may be empty or constant") {
    LinearProblem problem;
    problem.minimise({});
    require_optimum({problem}, 0);
    problem.minimise({{{Lit(1), 4}, {~Lit(1), 4}}, -9});
    require_optimum({problem}, -5);
    problem.add({}, 1);
    const Optimised refuted = optimise({problem});
    CHECK(refuted.fault == "");
    CHECK(refuted.bounds.answer == Answer::kUnsatisfiable);
  }

  TEST_CASE("a limit leaves a solution, and a bound with its proof") {
    const LinearProblem problem = most_edges(18, 4);
    for (const Method method : {Method::kCores, Method::kBranching}) {
      const Optimised result = optimise({problem, "--symmetry=off -c 200", method, UINT32_MAX});
      CHECK(result.fault == "");
      CHECK(result.bounds.answer == Answer::kSatisfiable);
      CHECK(result.bounds.lower > -153);
    }
  }
}

}  // namespace orbical::test
