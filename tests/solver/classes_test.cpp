#include <doctest/doctest.h>

#include <numeric>

#include "solver/classes/generator_text.hpp"
#include "solver/classes/listing.hpp"
#include "tests/support/class_oracle.hpp"
#include "tests/support/ipasir.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/table_cases.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

std::vector<Permutation> permutations_in(const std::string& text) {
  std::vector<Permutation> permutations;
  for (const auto& generator : read_generators(text, "text", 100))
    permutations.push_back(generator.permutation);
  return permutations;
}

std::string order_of(const std::string& text, Var shown) {
  std::vector<Var> variables(shown);
  std::iota(variables.begin(), variables.end(), 1);
  Budget budget = Budget::unlimited();
  return StabiliserChain(permutations_in(text), variables, budget).order().value().text();
}

/// Tries every permutation and every choice of signs.
std::uint64_t symmetries_of(const Formula& formula) {
  Budget budget = Budget::unlimited();
  FormulaIndex index(formula, budget);
  std::vector<Var> images(formula.max_var());
  std::iota(images.begin(), images.end(), 1);
  std::uint64_t symmetries = 0;
  do {
    for (unsigned signs = 0; signs < 1U << images.size(); ++signs) {
      std::vector<Permutation::Move> moves;
      for (Var at = 0; at < images.size(); ++at)
        moves.push_back({at + 1, Lit(images[at], (signs >> at & 1U) != 0)});
      symmetries += index.is_symmetry(Permutation(moves)) ? 1 : 0;
    }
  } while (std::next_permutation(images.begin(), images.end()));
  return symmetries;
}

struct Heard {
  std::vector<std::vector<int>> solutions;
  std::vector<std::string> automorphisms;
  std::size_t enough = SIZE_MAX;
};

int hear(void* data, const std::int32_t* literals, const char* automorphisms) {
  Heard& heard = *static_cast<Heard*>(data);
  for (heard.solutions.emplace_back(); *literals != 0; ++literals)
    heard.solutions.back().push_back(*literals);
  heard.automorphisms.emplace_back(automorphisms);
  return heard.solutions.size() == heard.enough ? 1 : 0;
}

}  // namespace

TEST_SUITE_BEGIN("classes");

TEST_CASE("random formulas have the classes and the total of brute force") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    ClassCase asked = random_class_case(random);
    asked.certifies = seed % 5 == 0;
    INFO(describe(asked), dimacs_of(asked.formula));
    CHECK(class_fault(asked) == "");
  }
}

TEST_CASE("variables that encode a count by chance stay shown") {
  Formula seeds;
  seeds.add({~Lit(1), ~Lit(2)});
  seeds.add({~Lit(1), Lit(4)});
  seeds.add({~Lit(4), ~Lit(5)});
  const TableShape arcs(TableKind::kDigraph, 4);
  StepListener no_proof;
  const ClassPlan plan = plan_classes(closure(seeds, arcs.swaps),
                                      {12, {}, ClassRequest::Group::kAll, {}}, {}, {}, no_proof);
  CHECK(plan.shown.size() == 12);
}

TEST_CASE("the group is that of all symmetries") {
  Random random(1);
  for (int round = 0; round < 20; ++round) {
    Formula seeds;
    seeds.add({Lit(1, random.one_in(2)), Lit(2), Lit(random.between(3, 5), random.one_in(2))});
    Formula formula = closure(seeds, {random_signed_permutation(5, random)});
    formula.raise_max_var(5);
    BreakingOptions options;
    options.lift = false;
    StepListener no_proof;
    const ClassPlan plan =
        plan_classes(formula, {5, {}, ClassRequest::Group::kAll, {}}, options, {}, no_proof);
    CHECK(plan.order().value().text() == std::to_string(symmetries_of(formula)));
  }
}

TEST_CASE("a stabiliser chain knows its group's order and members") {
  const std::string mathieu = "(1 2 3 4 5 6 7 8 9 10 11)\n(3 7 11 8)(4 10 5 6)";
  CHECK(order_of(mathieu, 11) == "7920");
  CHECK(order_of("(1 2)\n(1 2 3 4)\n(1 -1)", 4) == "384");
  CHECK(order_of("(1 2)(3 4 5)", 2) == "2");
  std::string cycle = "(";
  for (int point = 1; point <= 25; ++point) cycle += std::to_string(point) + ' ';
  CHECK(order_of("(1 2 3)\n" + cycle + ')', 25) == "7755605021665492992000000");
  Budget budget = Budget::unlimited();
  const std::vector<Permutation> generators = permutations_in(mathieu);
  const StabiliserChain chain(generators, {}, budget);
  CHECK(chain.contains(generators[0].then(generators[1]).inverse()));
  CHECK(!chain.contains(permutations_in("(1 2 3)")[0]));
  CHECK(!chain.contains(permutations_in("(1 12)")[0]));
}

TEST_CASE("generators are read as other tools write them") {
  const std::vector<Permutation> plain = permutations_in("(1 -2)(3 4 5)");
  for (const char* text : {"( 1 -2 ) ( -1 2 ) (3,4,5)\r\n", "c first\n\n(1 -2)(3 4 5)(6) # last"})
    CHECK(permutations_in(text) == plain);
  CHECK(permutations_in("(1 2 -1 -2)")[0].cycle_notation() == "(1 2 -1 -2)");
  for (const char* text :
       {"\n(1 2", "\r1 2", "\r\n(1 0)", "\n(1 2)(2 3)", "\n(1 101)", "\n(1 -1 2)"})
    CHECK_THROWS_WITH_AS(permutations_in(text), doctest::Contains("text:2: "), BadRequest);
}

TEST_CASE("the library calls back for each class, and keeps its clauses") {
  const std::unique_ptr<void, void (*)(void*)> owner(ipasir_init(), ipasir_release);
  void* const solver = owner.get();
  for (const int literal : {1, 2, 3, 4, 0}) ipasir_add(solver, literal);
  Heard heard;
  CHECK(orbical_classes(solver, nullptr, nullptr, &heard, hear) == 10);
  std::ranges::sort(heard.automorphisms);
  CHECK(heard.automorphisms == std::vector<std::string>{"24", "4", "6", "6"});
  CHECK(std::string(orbical_models(solver)) == "15");

  const std::array shown{3, 2, 1, 0};
  ipasir_assume(solver, -4);
  CHECK(orbical_classes(solver, shown.data(), "(1 2)", &(heard = {}), hear) == 10);
  CHECK(heard.solutions.size() == 5);
  CHECK(heard.solutions[0].size() == 3);
  CHECK(std::string(orbical_models(solver)) == "7");

  CHECK(orbical_classes(solver, nullptr, "all", &(heard = {{}, {}, 2}), hear) == 0);
  CHECK(heard.solutions.size() == 2);
  CHECK(orbical_classes(solver, nullptr, "(1 -2)", nullptr, nullptr) == 0);
  CHECK(std::string(orbical_last_error(solver)).find("no symmetry") != std::string::npos);
  for (const int literal : {-1, -2, -3, -4}) ipasir_assume(solver, literal);
  CHECK(orbical_classes(solver, nullptr, nullptr, nullptr, nullptr) == 20);
  CHECK(ipasir_solve(solver) == 10);
}

TEST_SUITE_END();
