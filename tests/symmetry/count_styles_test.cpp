#include <doctest/doctest.h>

#include <cmath>

#include "solver/engine/cadical.hpp"
#include "tests/support/conditional_cases.hpp"
#include "tests/support/encoded_cases.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

constexpr Var kVertices = 6;
constexpr Var kEdges = 15;
/// By Mantel's theorem.
constexpr Var kMostEdges = 9;
const Lit kSelector(kEdges + 1);
const Lit kOtherSelector(kEdges + 2);

std::vector<CountStyle> without(const std::string& name, std::vector<CountStyle> styles) {
  std::erase_if(styles, [&](const CountStyle& style) { return style.name == name; });
  return styles;
}

/// Whether a shuffled insertion sort is found is a matter of luck.
std::vector<CountStyle> counter_styles() { return without("insertion sort", textbook_styles()); }

std::vector<CountStyle> all_styles() {
  std::vector<CountStyle> styles = counter_styles();
  styles.insert(styles.end(), library_styles().begin(), library_styles().end());
  return styles;
}

/// A graph without a triangle, and the task of counting its edges.
struct EdgeCount {
  EdgeCount(Var least, Var most) : task{{}, least, most} {
    for (Var edge = 1; edge <= kEdges; ++edge) task.inputs.emplace_back(edge);
    formula.raise_max_var(kOtherSelector.var());
  }

  Formula formula = triangle_free(kVertices, 0, Encoding::kSequential);
  CountTask task;
};

void check_lifted(const Formula& formula, bool has_model, Var points = kVertices) {
  const Solved solved(formula, "--counting=off --walk=0 --lucky=0");
  CHECK(solved.statistics().breaking.lifted.encodings() > 0);
  CHECK(solved.statistics().log10_group_order > std::lgamma(points + 1) / std::log(10) - 1e-6);
  CHECK(solved.answer() == (has_model ? Answer::kSatisfiable : Answer::kUnsatisfiable));
  CHECK(solved.fault() == "");
}

/// Gives each style a formula with a model and one without, and shuffles one of the two.
template <class Make>
void check_twins(const std::vector<CountStyle>& styles, Make make) {
  Random random(1);
  for (const CountStyle& style : styles) {
    const bool shuffles_model = random.one_in(2);
    for (const bool has_model : {false, true}) {
      INFO(style.name, ", satisfiable: ", has_model);
      const Formula formula = make(style, has_model ? kMostEdges : kMostEdges + 1);
      check_lifted(has_model == shuffles_model ? shuffled(formula, random) : formula, has_model);
    }
  }
}

bool holds(const Constraint& constraint, const std::vector<bool>& values) {
  std::uint64_t sum = 0;
  for (std::size_t at = 0; at < constraint.literals.size(); ++at) {
    const Lit lit = constraint.literals[at];
    sum += values[lit.var()] != lit.negated() ? constraint.weight(at) : 0;
  }
  return sum >= constraint.needed;
}

/// Whether the two have the same solutions over the variables that lifting has left. None if those
/// are too many.
std::optional<bool> agree(const Formula& input, const WorkingFormula& lifted) {
  constexpr std::size_t kMostVariables = 11;
  std::vector<Var> left;
  for (Var var = 1; var <= input.max_var(); ++var) {
    if (!lifted.is_true(Lit(var)) && !lifted.is_false(Lit(var)) &&
        std::ranges::count(lifted.released(), var) == 0)
      left.push_back(var);
  }
  if (left.size() > kMostVariables) return std::nullopt;
  Cadical solver({});
  for (ClauseIndex at = 0; at < input.size(); ++at) solver.add(input[at]);
  std::vector<bool> values(input.max_var() + 1);
  for (unsigned bits = 0; bits < 1U << left.size(); ++bits) {
    for (std::size_t at = 0; at < left.size(); ++at) {
      values[left[at]] = (bits >> at & 1U) != 0;
      solver.assume(Lit(left[at], !values[left[at]]));
    }
    bool is_solution = true;
    for (ClauseIndex at = 0; at < lifted.constraints().size(); ++at)
      is_solution = is_solution && holds(lifted.constraints().constraint(at), values);
    if (is_solution != (solver.solve(-1) == Answer::kSatisfiable)) return false;
  }
  return true;
}

}  // namespace

TEST_SUITE_BEGIN("lifting");

TEST_CASE("counters written by hand are lifted") {
  check_twins(counter_styles(), [](const CountStyle& style, Var edges) {
    EdgeCount counted(edges, kEdges);
    style.add(counted.formula, counted.task);
    return counted.formula;
  });
}

TEST_CASE("one counter may serve a lower and an upper bound") {
  std::vector<CountStyle> styles = counter_styles();
  std::erase_if(styles, [](const CountStyle& style) { return !style.goes_both_ways; });
  check_twins(styles, [](const CountStyle& style, Var edges) {
    EdgeCount counted(edges, kMostEdges + 1);
    style.add(counted.formula, counted.task);
    return counted.formula;
  });
}

TEST_CASE("one-hot counters are lifted") {
  for (const int shape : {0, 1, 2, 3}) {
    CAPTURE(shape);
    check_twins(one_hot_styles(), [&](const CountStyle& style, Var edges) {
      EdgeCount counted(edges, shape == 0 ? edges : shape == 1 ? kMostEdges + 2 : kEdges);
      if (shape == 3) {
        // At most so many edges are missing, under a selector.
        counted.task = {counted.task.inputs, 0, kEdges - edges, {~kSelector}};
        for (Lit& input : counted.task.inputs) input = ~input;
        counted.formula.add({kSelector});
      }
      style.add(counted.formula, counted.task);
      return counted.formula;
    });
  }
}

TEST_CASE("lifting keeps the variables of an objective") {
  for (const auto* styles : {&textbook_styles(), &one_hot_styles(), &library_styles()}) {
    for (const CountStyle& style : *styles) {
      INFO(style.name);
      EdgeCount counted(0, 1);
      if (style.name != "ladder" && style.name != "bitwise") counted.task.most = 3;
      style.add(counted.formula, counted.task);
      const Lit priced((kOtherSelector.var() + 1 + counted.formula.max_var()) / 2);
      auto prices = std::make_shared<std::vector<std::uint32_t>>(counted.formula.code_count(), 0);
      prices->at(priced.code()) = 1;
      counted.formula.set_prices(prices);
      Budget budget(counted.formula.literals().size(), 1);
      StepListener nobody;
      WorkingFormula lifted(counted.formula, nobody, budget);
      lift_encodings(lifted, {}, budget);
      CHECK(std::ranges::count(lifted.released(), priced.var()) == 0);
    }
  }
}

TEST_CASE("a selector that a unit sets hides no count") {
  bool guards_counter = false;
  check_twins(all_styles(), [&](const CountStyle& style, Var edges) {
    EdgeCount counted(edges, kEdges);
    counted.task.guards = {~kSelector};
    counted.task.guards_counter = guards_counter = !guards_counter;
    style.add(counted.formula, counted.task);
    counted.formula.add({kSelector});
    return counted.formula;
  });
}

TEST_CASE("a count is lifted with its guards") {
  // Under guards, the first one's constant cells are not found, nor all of the second's padding.
  check_twins(without("if-then-else, units", without("network", all_styles())),
              [](const CountStyle& style, Var edges) {
                EdgeCount counted(kMostEdges + 2, kEdges);
                counted.task.guards = {~kSelector, kOtherSelector};
                style.add(counted.formula, counted.task);
                counted.task.least = edges;
                counted.task.guards = {~kOtherSelector};
                style.add(counted.formula, counted.task);
                counted.formula.add({kSelector, kOtherSelector});
                return counted.formula;
              });
}

TEST_CASE("a counter's output may be used elsewhere") {
  check_twins(counter_styles(), [](const CountStyle& style, Var edges) {
    EdgeCount counted(kMostEdges + 2, kEdges);
    counted.task.guards_counter = style.name == "Sinz";
    counted.task.guards = {~kSelector};
    style.add(counted.formula, counted.task);
    counted.task.least = edges;
    counted.task.guards = {kSelector};
    style.add(counted.formula, counted.task);
    return counted.formula;
  });
}

TEST_CASE("an at-most-one is lifted with its guard") {
  constexpr Var kHoles = 6;
  for (const Encoding encoding : {Encoding::kSequential, Encoding::kLadder, Encoding::kBitwise}) {
    const CountStyle& style = library_styles().at(static_cast<std::size_t>(encoding));
    for (const Var pigeons : {kHoles, kHoles + 1}) {
      INFO(style.name, ": ", pigeons);
      // Each hole is closed, or takes one pigeon.
      Formula formula = shared_holes(pigeons, kHoles, pigeons, encoding);
      const Var cells = formula.max_var();
      formula.raise_max_var(cells + kHoles);
      for (Var hole = 1; hole <= kHoles; ++hole) {
        CountTask task{{}, 0, 1, {Lit(cells + hole)}};
        for (Var cell = hole; cell <= cells; cell += kHoles) {
          task.inputs.emplace_back(cell);
          formula.add({~Lit(cell), ~task.guards[0]});
        }
        style.add(formula, task);
      }
      check_lifted(formula, pigeons == kHoles, pigeons);
    }
  }
}

TEST_CASE("strongly regular graphs have the group of their vertices") {
  Random random(1);
  for (const CountStyle& style : all_styles()) {
    if (style.name != "totalizer" && style.name != "both, units") continue;
    INFO(style.name);
    check_lifted(strongly_regular(9, 4, 1, 2, style), true, 9);
    check_lifted(shuffled(strongly_regular(10, 4, 2, 2, style), random), false, 10);
  }
}

TEST_CASE("a counter for exactly k provably says no more") {
  for (const CountStyle& style : counter_styles()) {
    if (!style.name.starts_with("both") && !style.name.starts_with("if-then-else")) continue;
    INFO(style.name);
    EdgeCount counted(kMostEdges, kMostEdges);
    style.add(counted.formula, counted.task);
    Budget budget(counted.formula.literals().size(), 1);
    StepListener nobody;
    WorkingFormula lifted(counted.formula, nobody, budget);
    CHECK(lift_encodings(lifted, {false, {}}, budget).encodings() == 1);
  }
}

TEST_CASE("lifting without relaxing keeps the solutions over the variables that it leaves") {
  int compared = 0;
  for (int seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Formula formula = conditional_formula(random);
    if (random.one_in(2)) formula = damaged(formula, random);
    Budget budget(formula.literals().size(), 1);
    StepListener nobody;
    WorkingFormula lifted(formula, nobody, budget);
    if (lift_encodings(lifted, {false, {}}, budget).encodings() == 0 || lifted.refuted()) continue;
    const std::optional<bool> same = agree(formula, lifted);
    REQUIRE(same.value_or(true));
    compared += same ? 1 : 0;
  }
  CHECK(compared >= 30);
}

TEST_SUITE_END();
