// Shapes that are far more work than their size suggests.

#include <doctest/doctest.h>
#include <pthread.h>

#include <functional>

#include "symmetry/detect/model_graph.hpp"
#include "symmetry/detect/nauty.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

/// Exactly one of three variables from `first` on, unless `unless` is true.
void add_one_of_three(Formula& formula, Var first, Lit unless = {}) {
  for (Var at = 0; at < 3; ++at) formula.add({~Lit(first + at), ~Lit(first + (at + 1) % 3)});
  for (Var at = 0; at < 3; ++at) formula.add_literal(Lit(first + at));
  if (unless) formula.add_literal(unless);
  formula.end_clause();
}

Formula implication_cycles(Var length) {
  Formula formula;
  for (Var at = 0; at < 2 * length; ++at)
    formula.add({~Lit(at + 1), Lit(at / length * length + (at + 1) % length + 1)});
  return formula;
}

/// Each group's variables can be swapped, which takes nauty a level for each.
Formula ring_of_pairs(Var pairs) {
  Formula formula;
  for (Var at = 0; at < pairs; ++at) {
    const Var next = 2 * ((at + 1) % pairs) + 1;
    formula.add({Lit(2 * at + 1), Lit(2 * at + 2), ~Lit(next), ~Lit(next + 1)});
  }
  return formula;
}

Formula groups_before_a_chain(Var groups, Var links) {
  Formula formula;
  const Var head = 3 * groups + 1;
  for (Var first = 1; first < head; first += 3) add_one_of_three(formula, first);
  for (Var var = 1; var < head; ++var) formula.add({~Lit(var), Lit(head)});
  for (Var var = head; var < head + links; ++var) formula.add({~Lit(var), Lit(var + 1)});
  return formula;
}

Formula groups_around_hubs(Var groups) {
  Formula formula = formula_of({{-1, -2}});
  for (Var group = 1; group <= groups; ++group) {
    const Lit hub(1 + group % 2);
    add_one_of_three(formula, 3 * group, ~hub);
    for (Var at = 0; at < 3; ++at) formula.add({~Lit(3 * group + at), hub});
  }
  return formula;
}

StageFigures figures_of_stage(const Formula& formula, double effort,
                              SymmetryMode mode = SymmetryMode::kAuto) {
  BreakingOptions options;
  options.mode = mode;
  options.effort = effort;
  StepListener nobody;
  return break_symmetries(formula, options, {}, nobody).figures;
}

Automorphisms nauty_on(const Formula& formula, Budget& budget) {
  return run_nauty(build_model_graph(formula, colour_literals(formula, budget), budget), budget);
}

}  // namespace

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("costly shapes end with the budget, and what was found is used") {
  Random random(1);
  for (const Formula& formula : {groups_before_a_chain(300, 5000), groups_around_hubs(1500),
                                 tseitin(random_regular_graph(4000, random), false)}) {
    const StageFigures figures = figures_of_stage(formula, 0.05);
    CAPTURE(formula.size());
    CHECK(figures.out_of_budget);
    CHECK(figures.work < 2 * Budget(formula.literals().size(), 0.05).left());
    CHECK(figures.added_clauses() > 0);
  }
}

TEST_CASE("a group that took most of the budget to find still gets lex-leader clauses") {
  Formula formula;
  for (int copy = 0; copy < 4000; ++copy) append_disjoint(formula, pigeonhole(4, 4));
  CHECK(figures_of_stage(formula, 1, SymmetryMode::kLex).lex_clauses > 0);
}

TEST_CASE("a round pays for the highest variable") {
  // Fixing one group makes the next one symmetric.
  Formula formula;
  for (Var first = 1; first < 120; first += 3) {
    add_one_of_three(formula, first);
    formula.add({Lit(first), Lit(first + 1), Lit(first + 2), Lit(first + 3)});
    formula.add({Lit(first), Lit(first + 1), Lit(first + 2), Lit(first + 4), ~Lit(first + 5)});
  }
  const std::uint64_t rounds = figures_of_stage(formula, 0.05).rounds;
  formula.add({Lit(200'000)});
  CHECK(figures_of_stage(formula, 0.05).rounds < rounds / 4);
}

TEST_CASE("refining long cycles takes linear work") {
  const auto work = [](Var length) {
    Budget budget(0, 1);
    CHECK(nauty_on(implication_cycles(length), budget).complete);
    return budget.spent();
  };
  CHECK(work(4000) < 5 * work(1000));
}

TEST_CASE("nauty goes no deeper than a small stack allows") {
  bool complete = true;
  std::function<void()> search = [&] {
    Budget budget(0, 100);
    complete = nauty_on(ring_of_pairs(1500), budget).complete;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  // A sanitizer raises this by itself.
  REQUIRE(pthread_attr_setstacksize(&attributes,
                                    std::max<std::size_t>(64 << 10, PTHREAD_STACK_MIN)) == 0);
  const auto call = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, call, &search) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  CHECK_FALSE(complete);
}

TEST_CASE("a search inside nauty's stop callback leaves the outer one whole") {
  int nested = 0;
  Budget outer(0, 1, [&] {
    Budget inner(0, 1);
    nested += nauty_on(implication_cycles(5), inner).complete ? 0 : 1;
    return false;
  });
  const Automorphisms found = nauty_on(implication_cycles(3000), outer);
  CHECK(nested > 0);
  CHECK(found.complete);
  CHECK(format_group_order(found.log10_order) == "72000000");
}

TEST_SUITE_END();
