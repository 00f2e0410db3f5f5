#include <doctest/doctest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

TEST_SUITE_BEGIN("solver");

TEST_CASE("the paper's five families are refuted and verified") {
  Random random(1);
  for (const Formula& formula :
       {pigeonhole(14, 13), relativised_pigeonhole(7), clique_colouring(10, 6, 5), counting(11, 3),
        tseitin(grid(9), true)}) {
    for (const std::string options :
         {"", "--proof-order=chain", "--symmetry=lex", "--symmetry=lex --proof-order=chain",
          "--symmetry=lex --proof-order=bigint"}) {
      CAPTURE(options);
      // Far too few conflicts for a search without symmetry breaking.
      const Solved solved(shuffled(formula, random), options + " --conflicts=20000");
      CHECK(solved.answer() == Answer::kUnsatisfiable);
      CHECK(solved.fault() == "");
    }
  }
}

TEST_CASE("formulas closed under signed permutations agree with brute force") {
  int satisfiable = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Formula formula = permuted_formula(random);
    const Solved solved(formula, random_options(random));
    REQUIRE((solved.answer() == Answer::kSatisfiable) == brute_force(formula));
    REQUIRE(solved.fault() == "");
    satisfiable += solved.answer() == Answer::kSatisfiable ? 1 : 0;
  }
  CHECK(satisfiable > 30);
  CHECK(satisfiable < 115);
}

TEST_CASE("degenerate formulas have proofs too") {
  const std::vector<std::pair<Formula, Answer>> cases{
      {formula_of({{1}, {-1}}), Answer::kUnsatisfiable},
      {formula_of({{}}), Answer::kUnsatisfiable},
      {formula_of({{1, 2}, {}, {-1}, {}}), Answer::kUnsatisfiable},
      {formula_of({{1, 1}, {-1, -1, 2}, {-2, -1}}), Answer::kUnsatisfiable},
      {formula_of({}), Answer::kSatisfiable},
      {formula_of({{1, -1}}), Answer::kSatisfiable},
      {formula_of({{7}, {7}}), Answer::kSatisfiable},
  };
  for (const auto& [formula, answer] : cases) {
    for (const char* mode : {"--symmetry=off", "--symmetry=lex", "--symmetry=auto"}) {
      const Solved solved(formula, mode);
      CHECK(solved.answer() == answer);
      CHECK(solved.fault() == "");
    }
  }
}

TEST_CASE("a long search with inprocessing, finished or not, is certified") {
  Random random(3);
  Formula formula = random_formula(150, random);
  append_disjoint(formula, pigeonhole(8, 7));
  const Solved finished(formula, "--symmetry=off " + inprocessing_every(100));
  CHECK(finished.answer() == Answer::kUnsatisfiable);
  CHECK(finished.proof_text().find("\ndeld ") != std::string::npos);
  CHECK(finished.fault() == "");
  const Solved unfinished(formula, "--symmetry=off --conflicts=50");
  CHECK(unfinished.answer() == Answer::kUnknown);
  CHECK(unfinished.fault() == "");
}

TEST_CASE("a stop at any poll leaves a well-formed proof") {
  const Formula formula = clique_colouring(16, 6, 5);
  const TemporaryFolder folder;
  write_file(folder.file("f.cnf"), dimacs_of(formula));
  Options options;
  options.symmetry_delay = 10;
  Answer answer = Answer::kUnknown;
  int stop_at = 0;
  for (; answer == Answer::kUnknown; ++stop_at) {
    CAPTURE(stop_at);
    int polls = 0;
    Statistics statistics;
    OutputFile proof(folder.file("f.pbp"));
    Schedule schedule({formula, formula.max_var(), &proof}, options,
                      {[&] { return polls++ == stop_at; }, {}, {}}, statistics);
    answer = schedule.run();
    schedule.conclude(answer);
    REQUIRE(proof_fault(folder.file("f.cnf"), folder.file("f.pbp"), answer) == "");
  }
  CHECK(stop_at > 3);
}

TEST_CASE("the same input and options give the same proof") {
  Random random(5);
  const Formula formula = shuffled(clique_colouring(9, 5, 4), random);
  for (const char* mode : {"--symmetry=lex", "--symmetry=auto"}) {
    const Solved first(formula, mode);
    CHECK(first.proof_text() == Solved(formula, mode).proof_text());
    CHECK(first.fault() == "");
  }
}

TEST_CASE("a wrong model is caught") {
  CHECK_THROWS_WITH(require_model(formula_of({{1}, {-1, 2}}), {false, true, false}),
                    "internal error: the model falsifies input clause 2");
}

TEST_SUITE_END();
