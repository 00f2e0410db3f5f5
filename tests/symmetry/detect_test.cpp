#include "symmetry/detect/detect.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "symmetry/detect/describe.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

using Lines = std::vector<std::string>;

double log10_factorial(int n) { return std::lgamma(n + 1) / std::log(10); }

Group group_of(const Formula& formula, double effort = 1) {
  Budget budget(formula.literals().size(), effort);
  FormulaIndex index(formula, budget);
  return detect_symmetries(index);
}

void check_under_shuffles(const Formula& formula, double log10_order, const Lines& structures) {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Group group = group_of(seed == 0 ? formula : shuffled(formula, random));
    CHECK(group.log10_order() == doctest::Approx(log10_order));
    const Lines found = describe(group);
    for (const std::string& line : structures)
      CHECK_MESSAGE(std::ranges::count(found, line) == 1, line);
  }
}

/// No two-colouring of the edges has a triangle of one colour.
Formula ramsey(Var points) {
  const auto edge = [](Var low, Var high) { return Lit(high * (high - 1) / 2 + low + 1); };
  Formula formula;
  for (Var c = 0; c < points; ++c) {
    for (Var b = 0; b < c; ++b) {
      for (Var a = 0; a < b; ++a) {
        for (const bool sign : {false, true})
          formula.add({edge(a, b) ^ sign, edge(a, c) ^ sign, edge(b, c) ^ sign});
      }
    }
  }
  return formula;
}

}  // namespace

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("n + 1 pigeons in n holes have a group of order (n + 1)! n!") {
  for (const int holes : {2, 3, 4, 7, 20}) {
    CAPTURE(holes);
    const std::string matrix = std::to_string(holes) + " x " + std::to_string(holes + 1) +
                               " matrix, rows and columns interchangeable";
    check_under_shuffles(pigeonhole(holes + 1, holes),
                         log10_factorial(holes + 1) + log10_factorial(holes),
                         holes > 2 ? Lines{matrix} : Lines{});
  }
}

TEST_CASE("matrices that move together are found") {
  check_under_shuffles(relativised_pigeonhole(5),
                       log10_factorial(5) + log10_factorial(10) + log10_factorial(4),
                       {"5 x 10 matrix, rows and columns interchangeable",
                        "4 x 10 matrix, rows and columns interchangeable"});
  check_under_shuffles(clique_colouring(9, 4, 3),
                       log10_factorial(9) + log10_factorial(4) + log10_factorial(3),
                       {"pairs of 9 points, points interchangeable"});
}

TEST_CASE("subsets of points are found") {
  check_under_shuffles(counting(9, 2), log10_factorial(9),
                       {"pairs of 9 points, points interchangeable"});
  check_under_shuffles(counting(10, 3), log10_factorial(10),
                       {"triples of 10 points, points interchangeable"});
  check_under_shuffles(counting(10, 4), log10_factorial(10),
                       {"4-subsets of 10 points, points interchangeable"});
  check_under_shuffles(ramsey(8), log10_factorial(8) + std::log10(2),
                       {"pairs of 8 points, points interchangeable"});
}

TEST_CASE("colours are found beside a graph's own symmetries") {
  check_under_shuffles(colouring(25, grid(5), 4), log10_factorial(4) + std::log10(8),
                       {"4 x 25 matrix, rows interchangeable"});
}

TEST_CASE("equal components are exchanged as wholes") {
  Formula formula;
  for (int copy = 0; copy < 12; ++copy) append_disjoint(formula, pigeonhole(4, 3));
  check_under_shuffles(formula,
                       12 * (log10_factorial(4) + log10_factorial(3)) + log10_factorial(12),
                       {"3 x 4 matrix, rows and columns interchangeable (12 times)",
                        "12 equal parts of 12 variables, interchangeable"});
}

TEST_CASE("a cyclic group is left to nauty") {
  Formula formula;
  for (Var var = 0; var < 7; ++var) formula.add({Lit(var + 1), ~Lit((var + 1) % 7 + 1)});
  for (Var var = 0; var < 7; ++var)
    formula.add({Lit(var + 1), Lit((var + 1) % 7 + 1), Lit((var + 3) % 7 + 1)});
  check_under_shuffles(formula, std::log10(7), {"1 generator outside any structure"});
}

TEST_CASE("flips come as the cycle space, in echelon form, with short cycles") {
  Random random(1);
  for (const Edges& edges : {grid(12), random_regular_graph(144, random)}) {
    const Group group = group_of(shuffled(tseitin(edges, true), random));
    REQUIRE(group.flips.size() == edges.size() - 144 + 1);
    std::size_t supports = 0;
    for (std::size_t at = 0; at < group.flips.size(); ++at) {
      const Lit pivot(group.flips[at].pivot);
      CHECK(group.flips[at].symmetry(pivot) == ~pivot);
      const auto moves_pivot = [&](const Flip& later) { return later.symmetry(pivot) != pivot; };
      CHECK(std::ranges::none_of(std::span(group.flips).subspan(at + 1), moves_pivot));
      supports += group.flips[at].symmetry.support_size();
    }
    CHECK(supports <= (edges == grid(12) ? 4.5 : 12) * static_cast<double>(group.flips.size()));
  }
}

TEST_CASE("flips hide no interchangeable rows, and their pivots share a row") {
  const Formula formula = distinct_words(7, 5);
  check_under_shuffles(formula, log10_factorial(7) + log10_factorial(5) + 5 * std::log10(2),
                       {"5 independent flips", "5 x 7 matrix, rows and columns interchangeable"});
  std::vector<double> orders;
  Random random(1);
  StepListener nobody;
  const BreakingHooks hooks{
      {}, [&](const Group& group, const StageFigures&) { orders.push_back(group.log10_order()); }};
  break_symmetries(shuffled(formula, random), {}, hooks, nobody);
  CHECK(orders.at(1) == doctest::Approx(log10_factorial(6) + log10_factorial(5)));
}

TEST_CASE("a negation that also swaps is a flip") {
  check_under_shuffles(with_if_then_else(pigeonhole(5, 4)),
                       log10_factorial(5) + log10_factorial(4) + 20 * std::log10(2),
                       {"20 independent flips"});
}

TEST_CASE("a near miss is not claimed") {
  const Formula whole = pigeonhole(7, 6);
  // Two pigeons may share one hole: that pair and that hole are set apart.
  check_under_shuffles(without_clause(whole, whole.size() - 1),
                       std::log10(2) + 2 * log10_factorial(5), {});
  Formula more = whole;
  more.add({Lit(1), Lit(8), ~Lit(9)});
  check_under_shuffles(more, log10_factorial(5) + log10_factorial(3),
                       {"3 x 5 matrix, rows and columns interchangeable"});
  const Formula parity = tseitin(grid(6), true);
  CHECK(group_of(without_clause(parity, parity.size() / 2)).flips.size() < 25);
}

TEST_CASE("a random formula has no symmetry") {
  Random random(1);
  CHECK(Solved(random_formula(2000, random), "-c 0").statistics().generators == 0);
}

TEST_CASE("a short budget gives a subgroup, and says so") {
  const Group group = group_of(pigeonhole(21, 20), 0.003);
  CHECK_FALSE(group.complete);
  CHECK(group.log10_order() > 0);
  CHECK(group.log10_order() < log10_factorial(21) + log10_factorial(20) - 1);
}

TEST_SUITE_END();
