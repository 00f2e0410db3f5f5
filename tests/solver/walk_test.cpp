#include <doctest/doctest.h>

#include "competition/generator/encoded_families.hpp"
#include "solver/engine/walk/count_walk.hpp"
#include "solver/engine/walk/local_search.hpp"
#include "solver/engine/walk/parity_constraints.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/planted_parities.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

TEST_SUITE_BEGIN("solver");

TEST_CASE("local search agrees with brute force, on repeated literals and empty clauses too") {
  Random random(1);
  int models = 0;
  for (int round = 0; round < 200; ++round) {
    Formula formula;
    while (formula.size() < 14) {
      for (Var left = random.one_in(100) ? 0 : random.between(1, 4); left > 0; --left)
        formula.add_literal(Lit(random.between(1, 6), random.one_in(2)));
      formula.end_clause();
    }
    const std::optional<Model> model = LocalSearch(formula, round).run_until(150'000);
    REQUIRE(model.has_value() == brute_force(formula));
    if (model) CHECK_NOTHROW(require_model(formula, *model));
    models += model ? 1 : 0;
  }
  CHECK(models > 20);
  CHECK(models < 180);
}

TEST_CASE_TEMPLATE("each walk colours a grid by itself", Walk, RandomWalk, WeightedWalk) {
  const WalkClauses clauses(grid_without_rectangles(12, 12, 4));
  Walk walk(clauses, 1);
  CHECK_FALSE(walk.run_until(100));
  REQUIRE(walk.run_until(20'000'000));
  CHECK_NOTHROW(require_model(clauses.formula, walk.values()));
}

TEST_CASE("the walk on counts returns only models, and finds them") {
  constexpr Var kVariables = 7;
  Random random(1);
  int models = 0;
  int found = 0;
  int gates = 0;
  for (int round = 0; round < 300; ++round) {
    Formula formula;
    formula.raise_max_var(kVariables);
    while (formula.size() < 9) {
      std::vector<Lit> literals;
      std::vector<Coefficient> weights;
      const Coefficient needed = random.one_in(3) ? random.between(2, 3) : 1;
      for (Var var = random.between(1, 3); var <= kVariables; var += random.between(1, 3)) {
        literals.emplace_back(var, random.one_in(2));
        weights.push_back(random.between(1, needed));
      }
      formula.add_constraint({literals, needed, weights});
    }
    bool has_model = false;
    for (unsigned bits = 0; bits < 2U << kVariables; bits += 2) {
      Model values;
      while (values.size() <= kVariables) values.push_back((bits >> values.size() & 1U) != 0);
      has_model = has_model || !first_falsified(formula, values);
    }
    const std::optional<Model> model = CountWalk(formula, round).run_until(20'000);
    if (model) REQUIRE_FALSE(first_falsified(formula, *model));
    models += has_model ? 1 : 0;
    found += model ? 1 : 0;
    gates += std::ranges::count(Gates(formula).roles, Gates::Role::kDefinition) > 0 ? 1 : 0;
  }
  CHECK(gates > 50);
  CHECK(models < 290);
  CHECK(10 * found > 9 * models);
}

TEST_CASE("the walk on counts seats guests whose encoding the other walks do not get through") {
  const Formula formula = seating(5, 4, 5, Encoding::kTotalizer);
  const Solved solved(formula, "");
  CHECK(solved.statistics().answered_by_local_search());
  CHECK(solved.fault() == "");
  CHECK_FALSE(LocalSearch(formula, 0).run_until(5'000'000));
}

TEST_CASE("a parity constraint is found only with all of its clauses") {
  Random random(1);
  for (Var length = 1; length <= 7; ++length) {
    const Formula clauses = clauses_of_parities(planted_parities(20, 1, length, random));
    CHECK(find_parity_constraints(clauses).size() == 1);
    CHECK(find_parity_constraints(without_clause(clauses, 0)).size() == 0);
  }
  CHECK(find_parity_constraints(formula_of({{1, 2}, {1, -2}})).size() == 0);
}

TEST_CASE("the parity solver agrees with brute force") {
  Random random(1);
  int solutions = 0;
  for (int round = 0; round < 300; ++round) {
    Formula parities;
    while (parities.size() < 9)
      parities.add(planted_parities(9, 1, random.between(1, 5), random)[0]);
    const Formula clauses = clauses_of_parities(parities);
    const std::optional<Model> solution = ParitySolver(parities).solution_from(Model(11, true));
    REQUIRE(solution.has_value() == brute_force(clauses));
    if (!solution) continue;
    CHECK_NOTHROW(require_model(clauses, *solution));
    CHECK(solution->at(10));
    ++solutions;
  }
  CHECK(solutions > 50);
  CHECK(solutions < 250);
}

TEST_CASE("the parity solver handles a dense part of many words") {
  Random random(1);
  const Formula parities = planted_parities(2000, 2100, 5, random);
  const std::optional<Model> solution = ParitySolver(parities).solution_from(Model(2001));
  REQUIRE(solution);
  CHECK_NOTHROW(require_model(clauses_of_parities(parities), solution.value_or(Model{})));
}

TEST_CASE("a jump that lands on a model ends the search at once") {
  Random random(1);
  const Formula formula = clauses_of_parities(planted_parities(5000, 5100, 5, random));
  LocalSearch search(formula, 0);
  const std::uint64_t jump = ParitySolver(find_parity_constraints(formula)).work();
  REQUIRE(jump > 1'000'000);
  const std::optional<Model> model = search.run_until(std::max(jump, search.work()) + jump / 2);
  CHECK_NOTHROW(require_model(formula, model.value_or(Model{})));
}

TEST_CASE("later jumps reach the other solutions of the parity constraints") {
  // With an even length, the complement of a solution is one too.
  Random random(1);
  for (const bool negated : {false, true}) {
    Formula formula = clauses_of_parities(planted_parities(200, 230, 6, random));
    formula.add({Lit(1, negated), Lit(201)});
    formula.add({Lit(1, negated), ~Lit(201)});
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
      const std::optional<Model> model = LocalSearch(formula, seed).run_until(20'000'000);
      CHECK_NOTHROW(require_model(formula, model.value_or(Model{})));
    }
  }
}

TEST_CASE("local search finds the models that breaking has made rare") {
  const Formula formula = grid_without_rectangles(14, 14, 4);
  const std::string first_try = "--symmetry-delay=1000 ";
  const Solved solved(formula, first_try + "-c 300000");
  CHECK(solved.answer() == Answer::kSatisfiable);
  // CaDiCaL 3 can get there first.
  CHECK((solved.statistics().answered_by_local_search() || Cadical::can_add_variables()));
  CHECK(solved.proof_text() == Solved(formula, first_try + "-c 300000").proof_text());
  CHECK(solved.fault() == "");
  const auto conflicts = std::to_string(2 * solved.statistics().learned_clauses);
  CHECK_FALSE(Solved(formula, first_try + "--walk=0 -c " + conflicts)
                  .statistics()
                  .answered_by_local_search());
}

TEST_CASE("with no symmetry, local search still solves parity constraints") {
  Random random(1);
  const Formula formula = clauses_of_parities(planted_parities(200, 220, 5, random));
  const Solved solved(formula, "-c 50000");
  CHECK(solved.answer() == Answer::kSatisfiable);
  CHECK(solved.statistics().answered_by_local_search());
  CHECK(solved.statistics().breaking.added_clauses() == 0);
  CHECK(solved.fault() == "");
}

TEST_SUITE_END();
