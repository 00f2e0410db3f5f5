#include <doctest/doctest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("symmetry that twins and redundant clauses hide is used, and models are repaired") {
  // Merging is greedy, and need not undo every mix of random twins.
  int decided = 0;
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Var holes = 11 + seed % 2;
    Formula formula = pigeonhole(12, holes);
    // Blocked: the first pigeon takes no two adjacent holes.
    for (Var hole = 1; hole < holes; ++hole) formula.add({~Lit(hole), ~Lit(hole + 1)});
    const Solved solved(shuffled(with_twins_and_redundancy(formula, random), random), "-c 1000");
    CHECK(solved.statistics().log10_group_order < 9);
    CHECK(solved.statistics().breaking.twins > 0);
    CHECK(solved.statistics().breaking.redundant_clauses >= holes - 1);
    CHECK(solved.answer() != (holes == 11 ? Answer::kSatisfiable : Answer::kUnsatisfiable));
    CHECK(solved.fault() == "");
    decided += solved.answer() != Answer::kUnknown ? 1 : 0;
  }
  CHECK(decided >= 5);
}

TEST_CASE("the pieces of a joined clause that was blocked do not come back") {
  int both = 0;
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Formula formula = with_unused_gates(pigeonhole(7, 7), random);
    append_disjoint(formula, pigeonhole(6, 6));
    const Solved solved(with_split_clauses(formula, random), "");
    CHECK(solved.answer() == Answer::kSatisfiable);
    CHECK(solved.fault() == "");
    const StageFigures& figures = solved.statistics().breaking;
    both += figures.links > 0 && figures.redundant_clauses > 0 ? 1 : 0;
  }
  CHECK(both > 0);
}

TEST_CASE("where models must be kept, no variable is released") {
  Formula formula = pigeonhole(6, 6);
  for (Var hole = 1; hole < 6; ++hole) formula.add({~Lit(hole), ~Lit(hole + 1)});
  for (const Contract contract : {Contract::kSatisfiability, Contract::kModels}) {
    BreakingOptions options;
    options.contract = contract;
    StepListener nobody;
    const auto broken = break_symmetries(formula, options, {}, nobody).formula;
    CHECK((broken && !broken->released().empty()) == (contract != Contract::kModels));
  }
}

TEST_CASE("nothing is merged or removed where that uncovers nothing") {
  Random random(1);
  const Solved solved(with_twins_and_redundancy(random_formula(60, random), random), "");
  CHECK(solved.statistics().breaking.twins + solved.statistics().breaking.redundant_clauses == 0);
  CHECK(solved.fault() == "");
}

TEST_CASE("flips and the permutations that move their pivots are both broken") {
  Random random(1);
  for (const Formula& formula : {distinct_words(6, 5), with_if_then_else(pigeonhole(6, 5))}) {
    for (const char* mode : {"--symmetry=lex", "--symmetry=auto"}) {
      const Solved solved(shuffled(formula, random), mode);
      const StageFigures& figures = solved.statistics().breaking;
      CHECK(figures.rounds >= 2);
      CHECK(figures.added_clauses() > 30);
      CHECK(solved.fault() == "");
    }
  }
}

TEST_SUITE_END();
