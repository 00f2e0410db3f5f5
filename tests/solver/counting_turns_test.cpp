#include <doctest/doctest.h>

#include <thread>

#include "tests/support/counting_cases.hpp"
#include "tests/support/ipasir.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

TEST_SUITE_BEGIN("solver");

TEST_CASE("counting answers in auto alone") {
  Random random(1);
  const Formula formula = shuffled(sparse_pigeons(61, 60, 6, random), random);
  const Solved solved(formula, "--conflicts=3000");
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.statistics().tally);
  CHECK(solved.fault() == "");
  for (const std::string option : {"--counting=off", "--symmetry=lex", "--symmetry=off"}) {
    const Solved without(formula, "--conflicts=3000 " + option);
    CHECK(without.answer() == Answer::kUnknown);
    CHECK(without.statistics().counting_work + without.statistics().breaking.counting_work == 0);
  }
}

TEST_CASE("counting gets more work as the search goes on, and runs repeat") {
  Random random(2);
  const Formula formula = sparse_pigeons(151, 150, 7, random);
  CHECK(Solved(formula, "--conflicts=100").answer() == Answer::kUnknown);
  const Solved solved(formula, "--conflicts=1000000");
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
  const Solved again(formula, "--conflicts=1000000");
  CHECK(again.statistics().learned_clauses == solved.statistics().learned_clauses);
  CHECK(again.proof_text() == solved.proof_text());
}

TEST_CASE("counting refutes what fixing leaves") {
  // Either of two equal problems must be solved. All halves satisfy that, until one is chosen.
  Random random(3);
  const Formula part = sparse_pigeons(41, 40, 5, random);
  const Lit choice(2 * part.max_var() + 1);
  Formula formula;
  for (const bool second : {false, true}) {
    for (ClauseIndex index = 0; index < part.size(); ++index) {
      for (const Lit lit : part[index])
        formula.add_literal(Lit(lit.var() + (second ? part.max_var() : 0), lit.negated()));
      formula.add_literal(choice ^ second);
      formula.end_clause();
    }
  }
  const Solved solved(formula, "--conflicts=1000");
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.statistics().breaking.tally);
  CHECK(solved.fault() == "");
}

TEST_CASE("counting does not start where fixing refutes") {
  const Solved solved(pigeonhole(21, 20), "");
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.statistics().counting_work + solved.statistics().breaking.counting_work == 0);
}

TEST_SUITE_END();
TEST_SUITE_BEGIN("library");

TEST_CASE("counting blames only the assumptions that it uses") {
  constexpr int kHard = 1001;
  constexpr int kEasy = 1002;
  Random random(4);
  const Formula hard = sparse_pigeons(61, 60, 6, random);
  const Ipasir solver("--symmetry-delay=10 --conflicts=100000");
  solver.add_all(hard, kHard);
  solver.add({-kEasy, 900, 901});
  solver.add({-kEasy, -900, -901});
  REQUIRE(solver.solve({kEasy, kHard}) == kUnsat);
  CHECK(solver.failed(kHard));
  CHECK_FALSE(solver.failed(kEasy));
  CHECK(solver.solve({kEasy}) == kSat);
}

TEST_CASE("instances count side by side") {
  std::array<int, 3> answers{};
  std::vector<std::thread> threads;
  for (std::size_t at = 0; at < answers.size(); ++at) {
    threads.emplace_back([&answers, at] {
      Random random(at);
      const Ipasir solver("--symmetry-delay=0 --conflicts=100000");
      solver.add_all(sparse_pigeons(61, 60, 6, random));
      answers.at(at) = solver.solve();
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(answers == std::array{kUnsat, kUnsat, kUnsat});
}

TEST_SUITE_END();
