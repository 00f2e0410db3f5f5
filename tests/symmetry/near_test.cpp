#include <doctest/doctest.h>

#include <set>

#include "tests/support/irregular_cases.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

/// Pigeon p sits in hole h if variable p * holes + h + 1 is true.
Formula pigeons_in_order(Var pigeons, Var holes) {
  Formula formula = pigeonhole(pigeons, holes);
  for (Var hole = 1; hole < holes; ++hole) formula.add({Lit(hole), ~Lit(hole + 1)});
  for (Var pigeon = 1; pigeon < pigeons; ++pigeon)
    formula.add({Lit(pigeon * holes), ~Lit(pigeon * holes + holes)});
  return formula;
}

}  // namespace

TEST_SUITE_BEGIN("near");

TEST_CASE("formulas with irregular clauses have the answer of a plain search") {
  std::set<Answer> answers_without_them;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Formula formula = irregular_formula(random);
    const Solved solved(formula, "", relaxed_track_first);
    const bool has_model = formula.max_var() <= 24
                               ? brute_force(formula)
                               : Solved(formula, "--symmetry=off").answer() == Answer::kSatisfiable;
    CHECK((solved.answer() == Answer::kSatisfiable) == has_model);
    CHECK(solved.fault() == "");
    if (solved.statistics().set_aside.answered) answers_without_them.insert(solved.answer());
  }
  CHECK(answers_without_them.size() == 2);
}

TEST_CASE("the relaxed formula's refutation holds for the input") {
  const Solved solved(pigeons_in_order(13, 12), "", relaxed_track_first);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.statistics().set_aside.answered);
  CHECK(solved.statistics().set_aside.clauses == 23);
  CHECK(solved.fault() == "");
}

TEST_CASE("a model of the relaxed formula is moved to one of the input") {
  const Solved solved(pigeons_in_order(8, 9), "", relaxed_track_first);
  CHECK(solved.answer() == Answer::kSatisfiable);
  CHECK(solved.statistics().set_aside.answered);
  CHECK(solved.fault() == "");
}

TEST_CASE("clauses that are the problem's own leave the answer to the others") {
  Formula formula = pigeons_in_order(5, 6);
  // The second pigeon would have to take the first one's hole.
  for (Var hole = 2; hole <= 6; ++hole) formula.add({~Lit(6 + hole), Lit(hole)});
  const Solved solved(formula, "", relaxed_track_first);
  CHECK(solved.statistics().set_aside.clauses > 0);
  CHECK(!solved.statistics().set_aside.answered);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_SUITE_END();
