#include <doctest/doctest.h>

#include <cmath>
#include <set>

#include "competition/generator/encoded_families.hpp"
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

TEST_CASE("lex-leader chains keep no count from being lifted, and are all set aside") {
  Random random(1);
  const Formula clean = triangle_free(12, 37, Encoding::kSequential);
  // The second kind also compares the counter's cells.
  for (const Var compared : {Var{66}, clean.max_var()}) {
    CAPTURE(compared);
    Formula formula = clean;
    for (int chain = 0; chain < 12; ++chain) add_arbitrary_chain(formula, compared, random);
    formula = shuffled(formula, random);
    Budget budget(formula.literals().size(), 1);
    StepListener nobody;
    WorkingFormula lifted(formula, nobody, budget);
    CHECK((compared > 66 || lift_encodings(lifted, {}, budget).other_counts == 1));
    const SetAside plan = find_set_aside(formula, true, 1, 0, {}).value_or(SetAside());
    CHECK(plan.group.log10_order() == doctest::Approx(std::lgamma(13) / std::log(10)));
    const Solved solved(formula, "", relaxed_track_first);
    CHECK(solved.statistics().set_aside.answered);
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("a completion's steps pass the checkers") {
  constexpr Var kPoints = 6;
  const auto arc = [](Var from, Var to) { return Lit(from * kPoints + to + 1); };
  // Each arc has its reverse, and no three make a cycle. Yet for some a < b, one has no reverse.
  Formula formula;
  formula.raise_max_var(kPoints * kPoints);
  std::vector<Lit> cases;
  for (Var a = 0; a < kPoints; ++a) {
    for (Var b = 0; b < kPoints; ++b) {
      if (a == b) continue;
      formula.add({~arc(a, b), arc(b, a)});
      for (Var c = 0; c < kPoints; ++c) {
        if (c != a && c != b) formula.add({~arc(a, b), ~arc(b, c), ~arc(c, a)});
      }
      if (a > b) continue;
      const Lit one = cases.emplace_back(formula.max_var() + 1);
      formula.add({~one, arc(a, b)});
      formula.add({~one, ~arc(b, a)});
    }
  }
  formula.add(cases);
  // Its images follow by propagation.
  formula.add({~arc(0, 1), ~arc(1, 2), ~arc(0, 2), arc(3, 4)});

  const SetAside plan = find_set_aside(formula, true, 1, 0, {}).value_or(SetAside());
  const auto definitions = std::ranges::count_if(
      plan.additions, [](const auto& addition) { return static_cast<bool>(addition.witness); });
  CHECK(definitions == kPoints * (kPoints - 1));
  CHECK(std::ssize(plan.additions) > definitions + 1);
  const Solved solved(formula, "", relaxed_track_first);
  CHECK(solved.statistics().set_aside.answered);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_SUITE_END();
