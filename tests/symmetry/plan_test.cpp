#include <doctest/doctest.h>

#include <numeric>

#include "symmetry/detect/detect.hpp"
#include "symmetry/plan/clique.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

std::vector<Lit> compared(const Permutation& symmetry, const std::vector<Lit>& order,
                          std::size_t length) {
  Budget budget(0, 1);
  return compare_under(order, std::vector{&symmetry}, length, budget).comparisons.at(0).compared;
}

/// Returns on how many satisfiable formulas the rule was used.
int satisfiable_uses(FixingRule rule, Formula (*make)(Random&), int cases) {
  int uses = 0;
  for (int seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Formula formula = make(random);
    const Solved solved(shuffled(formula, random), "");
    REQUIRE((solved.answer() == Answer::kSatisfiable) == brute_force(formula));
    REQUIRE(solved.fault() == "");
    uses += solved.answer() == Answer::kSatisfiable && solved.fixed(rule) > 0 ? 1 : 0;
  }
  return uses;
}

}  // namespace

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("positions that earlier ones settle are not compared") {
  const std::vector order{Lit(1), Lit(2), Lit(3), Lit(4), Lit(5)};
  const Permutation swaps({{1, Lit(2)}, {2, Lit(1)}, {3, Lit(4)}, {4, Lit(5)}, {5, Lit(3)}});
  CHECK(compared(swaps, order, 9) == std::vector{Lit(1), Lit(3), Lit(4)});
  CHECK(compared(swaps, order, 2) == std::vector{Lit(1), Lit(3)});
  CHECK(compared(swaps, {Lit(1), Lit(3), Lit(4)}, 9) == std::vector{Lit(1), Lit(3), Lit(4)});
  const Permutation negating({{1, Lit(2)}, {2, ~Lit(1)}, {3, Lit(4)}, {4, Lit(3)}});
  CHECK(compared(negating, order, 9) == std::vector{Lit(1), Lit(2)});
}

TEST_CASE("only one of two opposite unique-literal clauses is taken as exactly-one") {
  const Solved solved(formula_of({{1, 2, 3}, {-1, -2, -3}}), "");
  CHECK(solved.answer() == Answer::kSatisfiable);
  CHECK(solved.statistics().breaking.exactly_one == 1);
  CHECK(solved.fault() == "");
}

TEST_CASE("orbitopal fixing agrees with brute force") {
  CHECK(satisfiable_uses(FixingRule::kOrbitopal, matrix_formula, 60) >= 10);
  CHECK(satisfiable_uses(FixingRule::kOrbitopal, colouring_formula, 30) >= 5);
}

TEST_CASE("a clique is found where every greedy step leads away from it") {
  // Each vertex of the clique is also joined to a complete bipartite graph of its own.
  constexpr std::uint32_t kClique = 5;
  constexpr std::uint32_t kSide = 6;
  Adjacency neighbours(kClique * (1 + 2 * kSide));
  const auto join = [&](std::uint32_t first, std::uint32_t second) {
    neighbours[first].push_back(second);
    neighbours[second].push_back(first);
  };
  for (std::uint32_t member = 0; member < kClique; ++member) {
    for (std::uint32_t other = 0; other < member; ++other) join(member, other);
    const std::uint32_t first = kClique + 2 * kSide * member;
    for (std::uint32_t at = 0; at < 2 * kSide; ++at) join(member, first + at);
    for (std::uint32_t at = 0; at < kSide * kSide; ++at)
      join(first + at / kSide, first + kSide + at % kSide);
  }
  std::vector<std::uint32_t> vertices(neighbours.size());
  std::iota(vertices.begin(), vertices.end(), 0U);
  Budget budget(0, 1);
  std::vector<std::uint32_t> clique = large_clique(neighbours, vertices, 9, budget);
  std::ranges::sort(clique);
  CHECK(clique == std::vector<std::uint32_t>{0, 1, 2, 3, 4});
}

TEST_CASE("one long clause costs a short proof with few witnesses") {
  Formula formula;
  for (Var var = 3; var < 1003; ++var) formula.add_literal(Lit(var));
  formula.end_clause();
  for (Var var = 3; var < 1003; ++var) formula.add({~Lit(var), Lit(1)});
  formula.add({~Lit(1), Lit(2)});
  formula.add({~Lit(2), Lit(1)});
  const Solved solved(formula, "");
  CHECK(solved.fixed(FixingRule::kClausal) == 1);
  CHECK(solved.proof_text().size() < 1'000'000);
  CHECK(solved.fault() == "");
}

TEST_CASE("the checker's work on equal components is bounded") {
  Formula formula;
  for (int copy = 0; copy < 1500; ++copy)
    append_disjoint(formula, formula_of({{1, 2, 3}, {-1, -2}, {-1, 2, -3}, {1, -3}}));
  Budget budget(formula.literals().size(), 1);
  FormulaIndex index(formula, budget);
  const auto plan = plan_lex_leaders(detect_symmetries(index), 100, index);
  REQUIRE(plan.size() == 1);
  CHECK(plan[0].comparisons.size() > 100);
  CHECK(plan[0].order.size() * plan[0].comparisons.size() < 1'300'000);
}

TEST_CASE("negation fixing agrees with brute force") {
  CHECK(satisfiable_uses(FixingRule::kNegation, parity_formula, 40) >= 10);
}

TEST_CASE("clausal fixing agrees with brute force") {
  CHECK(satisfiable_uses(FixingRule::kClausal, subset_formula, 60) >= 3);
}

TEST_CASE("binary clauses along a stabiliser chain agree with brute force") {
  CHECK(satisfiable_uses(FixingRule::kStabiliser, wreath_formula, 30) >= 5);
}

TEST_CASE("lex mode adds nothing but lex-leader clauses") {
  for (const Formula& formula : {pigeonhole(7, 6), tseitin(grid(5), true), counting(7, 3)}) {
    const Solved solved(formula, "--symmetry=lex");
    const StageFigures& figures = solved.statistics().breaking;
    CHECK(figures.lex_clauses > 0);
    CHECK(figures.lex_clauses == figures.added_clauses());
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("repeats, tautologies and units hide no symmetry") {
  Formula formula = pigeonhole(5, 4);
  formula.add({~Lit(1), ~Lit(5), ~Lit(1)});
  formula.add({Lit(2), ~Lit(2), Lit(7)});
  formula.add({Lit(21)});
  formula.add({~Lit(21), Lit(22)});
  formula.add({Lit(22), Lit(3)});
  formula.add({~Lit(22), ~Lit(4), ~Lit(8)});
  for (const char* mode : {"--symmetry=lex", "--symmetry=auto"}) {
    const Solved solved(formula, mode);
    CHECK(format_group_order(solved.statistics().log10_group_order) == "2880");
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("symmetry that appears only after the first round is used") {
  // A pure literal guards clauses that tell all pigeons and all holes apart.
  Formula second = pigeonhole(9, 8);
  for (Var var = 1; var < 72; ++var) second.add({Lit(73), Lit(var), ~Lit(var + 1)});
  second.add({Lit(73), Lit(1), Lit(3), Lit(10)});
  // Here the guard is pure only once a column has been fixed, and another pure literal hides that.
  Formula third = second;
  for (Var var = 74; var <= 76; ++var)
    third.add({~Lit(73), ~Lit(var), ~Lit(var == 76 ? 74 : var + 1)});
  third.add({Lit(74), Lit(75), Lit(76)});
  third.add({Lit(77), ~Lit(74)});
  for (const Formula& formula : {second, third}) {
    const Solved solved(formula, "-c 0");
    CHECK(solved.statistics().generators <= 1);
    CHECK(solved.statistics().breaking.rounds >= 2);
    CHECK(solved.answer() == Answer::kUnsatisfiable);
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("symmetry that split clauses hide is used, and models cover the links") {
  Random random(1);
  for (const Var holes : {11U, 12U}) {
    const Formula formula = with_split_clauses(pigeonhole(12, holes), random);
    const Solved solved(shuffled(formula, random), "-c 1000");
    CHECK(solved.statistics().log10_group_order < 9);
    CHECK(solved.statistics().breaking.links == formula.max_var() - 12 * holes);
    CHECK(solved.answer() == (holes == 11 ? Answer::kUnsatisfiable : Answer::kSatisfiable));
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("clauses are not joined where that uncovers nothing") {
  Random random(1);
  const Solved solved(with_split_clauses(random_formula(40, random), random), "");
  CHECK(solved.statistics().breaking.links == 0);
  CHECK(solved.fault() == "");
}

TEST_CASE("a conflict in the middle of a round ends it") {
  // The flips of the odd grid come between those of the two even ones.
  Formula formula = tseitin(grid(4), false);
  append_disjoint(formula, tseitin(grid(5), true));
  append_disjoint(formula, tseitin(grid(6), false));
  Formula matrices = colouring(9, grid(3), 3);
  append_disjoint(matrices, pigeonhole(6, 5));
  append_disjoint(matrices, pigeonhole(4, 7));
  for (const Formula& refuted : {formula, matrices}) {
    const Solved solved(refuted, "-c 0");
    CHECK(solved.answer() == Answer::kUnsatisfiable);
    CHECK(solved.statistics().breaking.rounds == 1);
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("any budget leaves the answer and the proof right") {
  Formula formula = clique_colouring(6, 4, 3);
  append_disjoint(formula, tseitin(grid(4), false));
  int cut_short = 0;
  for (const char* effort : {"0", "1e-5", "1e-4", "2e-4", "4e-4", "8e-4", "2e-3", "5e-3"}) {
    for (const char* mode : {"--symmetry=lex", "--symmetry=auto"}) {
      CAPTURE(effort);
      const Solved solved(formula, std::string(mode) + " --symmetry-effort=" + effort);
      CHECK(solved.answer() == Answer::kUnsatisfiable);
      CHECK(solved.fault() == "");
      cut_short += solved.statistics().breaking.out_of_budget ? 1 : 0;
    }
  }
  CHECK(cut_short >= 6);
}

TEST_CASE("past its memory budget the stage is skipped") {
  const Solved solved(pigeonhole(5, 4), "--symmetry-memory=0");
  CHECK(solved.statistics().breaking.out_of_memory);
  CHECK(solved.statistics().breaking.added_clauses() == 0);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_SUITE_END();
