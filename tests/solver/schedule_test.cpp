#include <doctest/doctest.h>

#include <thread>

#include "solver/engine/model_completion.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

const std::string kUsualTry = "--symmetry-delay=1000 ";

/// Hard for any search, with a little symmetry that is of no help.
Formula random_with_twins(Var variables, int seed) {
  Random random(seed);
  Formula formula = random_formula(variables, random);
  append_disjoint(formula, pigeonhole(3, 3));
  return formula;
}

}  // namespace

TEST_SUITE_BEGIN("solver");

TEST_CASE("an easy formula is answered before any detection") {
  for (const Formula& formula : {pigeonhole(30, 30), pigeonhole(5, 4)}) {
    const Solved solved(formula, kUsualTry);
    CHECK(solved.answer() != Answer::kUnknown);
    CHECK(solved.statistics().stage_runs == 0);
    CHECK(solved.statistics().symmetry.seconds == 0);
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("the stage's proof replaces that of a first try which has reached the file") {
  const Solved solved(pigeonhole(14, 13), "--symmetry-delay=5000");
  CHECK(solved.statistics().learned_clauses >= 5000);
  CHECK(solved.statistics().answered_by_stage());
  CHECK(solved.proof_text() == Solved(pigeonhole(14, 13), "").proof_text());
  CHECK(solved.fault() == "");
}

TEST_CASE("without symmetry, the search is that of --symmetry=off") {
  Random random(2);
  const Formula formula = random_formula(200, random);
  const Solved solved(formula, kUsualTry);
  CHECK(solved.statistics().stage_runs == 1);
  CHECK(solved.proof_text() == Solved(formula, "--symmetry=off").proof_text());
  CHECK(solved.fault() == "");
}

TEST_CASE("the unbroken formula keeps its share, and runs repeat") {
  // The two models are all true and all false. Breaking keeps one, and a search with the other
  // phase then finds none.
  constexpr Var kVariables = 1500;
  Random random(1);
  Formula formula;
  while (formula.size() < 6 * kVariables) {
    const Lit first(random.between(1, kVariables));
    const Lit second(random.between(1, kVariables));
    const Lit third(random.between(1, kVariables));
    formula.add({first, second, ~third});
    formula.add({~first, ~second, third});
  }
  int unbroken_wins = 0;
  for (const std::string phase : {"--phase=0 ", "--phase=1 "}) {
    const std::string options = phase + "--walk=0 --lucky=0 --rephase=0 --forcephase=1 -c 200000";
    const Solved solved(formula, options);
    CHECK(solved.answer() == Answer::kSatisfiable);
    CHECK(solved.statistics().breaking.rewrote_input());
    CHECK(solved.statistics().learned_clauses ==
          Solved(formula, options).statistics().learned_clauses);
    CHECK(solved.fault() == "");
    unbroken_wins += solved.statistics().answered_by_stage() ? 0 : 1;
  }
  CHECK(unbroken_wins == 1);
}

TEST_CASE("a stage that ran out of budget runs again with more") {
  const Solved solved(pigeonhole(21, 20), "--counting=off --symmetry-effort=0.0005 -c 500000");
  CHECK(solved.statistics().stage_runs > 1);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_CASE("the conflict limit is for all searches together") {
  const Solved solved(random_with_twins(600, 1), kUsualTry + "--walk=0 -c 30000");
  CHECK(solved.answer() == Answer::kUnknown);
  CHECK(solved.statistics().learned_clauses > 29'000);
  CHECK(solved.statistics().learned_clauses < 31'000);
  CHECK(solved.fault() == "");
}

TEST_CASE("where memory is short, the stage's formula is searched alone") {
  const Solved solved(pigeonhole(12, 11), kUsualTry + "--symmetry=lex --symmetry-memory=1");
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
  const Solved short_of_both(pigeonhole(21, 20),
                             "--symmetry-effort=0.0005 --symmetry-memory=2 -c 20000");
  CHECK(short_of_both.statistics().stage_runs == 1);
  CHECK(short_of_both.fault() == "");
}

TEST_CASE("a stop is only ever asked for on the caller's thread") {
  const Formula formula = clique_colouring(16, 6, 5);
  const Options options;
  Statistics statistics;
  bool elsewhere = false;
  const auto stop_requested = [&, caller = std::this_thread::get_id()] {
    elsewhere = elsewhere || std::this_thread::get_id() != caller;
    return false;
  };
  Schedule schedule({formula, formula.max_var()}, options, {stop_requested, {}, {}}, statistics);
  CHECK(schedule.run() == Answer::kUnsatisfiable);
  CHECK(statistics.answered_by_stage());
  CHECK_FALSE(elsewhere);
}

TEST_CASE("released variables get values, where there are any") {
  const Formula formula = formula_of({{-1, 3}, {-2, -3}});
  const auto never = [](std::uint64_t) { return false; };
  Model model{false, true, false, false};
  CHECK(complete_model(formula, std::vector<Var>{3}, model, never) == Answer::kSatisfiable);
  CHECK(model == Model{false, true, false, true});
  model[2] = true;
  CHECK(complete_model(formula, std::vector<Var>{3}, model, never) == Answer::kUnsatisfiable);
}

TEST_SUITE_END();
