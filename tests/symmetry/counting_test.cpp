#include <doctest/doctest.h>

#include <cmath>
#include <limits>

#include "symmetry/counting/input_counting.hpp"
#include "symmetry/counting/multipliers.hpp"
#include "symmetry/counting/verify.hpp"
#include "tests/support/counting_cases.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

/// The reason, or "" if counting finds none. The proof is checked.
std::string counted(const Formula& formula, const CountingOptions& settings = {}) {
  InputCounting counting(formula, settings, {});
  if (!counting.search()) return "";
  const TemporaryFolder folder;
  write_file(folder.file("f.cnf"), dimacs_of(formula));
  OutputFile proof(folder.file("f.pbp"));
  const Options options;
  Statistics statistics;
  Attempt attempt({formula, formula.max_var(), &proof}, options, Attempt::Writes::kDirectly,
                  statistics);
  bool lifted = false;
  attempt.rewrite([&](StepListener& listener) {
    WorkingFormula refuted = counting.replay(listener);
    lifted = !refuted.released().empty();
    return refuted;
  });
  CHECK(attempt.search(0, [](std::uint64_t) { return false; }) == Answer::kUnsatisfiable);
  attempt.conclude(Answer::kUnsatisfiable, {});
  CHECK(proof_fault(folder.file("f.cnf"), folder.file("f.pbp"), Answer::kUnsatisfiable, lifted) ==
        "");
  return counting.tally().text();
}

std::vector<Lit> literals_from(Var first, Var count, bool negated = false) {
  std::vector<Lit> literals;
  for (Var var = first; var < first + count; ++var) literals.emplace_back(var, negated);
  return literals;
}

/// x1 + x2 + x3 >= 2 and <= 1, as counts.
Formula two_against_one() {
  Formula formula;
  formula.add_constraint({literals_from(1, 3), 2});
  formula.add_constraint({literals_from(1, 3, true), 2});
  formula.add({Lit(1), Lit(4)});
  return formula;
}

/// Layers of three variables, with s(i) for their sums. The counts say 2 s(i) <= s(i + 1) + 3, so
/// s(i) - 3 doubles from layer to layer, and the multipliers halve.
Formula doubling_layers(Var layers) {
  constexpr Var kWidth = 3;
  Formula formula;
  for (Var base = 1; base + kWidth < layers * kWidth; base += kWidth) {
    for (Var at = 0; at < kWidth; ++at)
      formula.add({~Lit(base + at), ~Lit(base + (at + 1) % kWidth), Lit(base + kWidth + at)});
  }
  formula.add_constraint({literals_from(1, kWidth), kWidth});
  formula.add(literals_from((layers - 1) * kWidth + 1, kWidth, true));
  return formula;
}

}  // namespace

TEST_SUITE_BEGIN("symmetry");

TEST_CASE("counting refutes a formula that misses by one, and not its twin") {
  Random random(1);
  const auto reason = [&](const Formula& formula) { return counted(shuffled(formula, random)); };
  CHECK(counted(pigeonhole(11, 10)) == "11 constraints need 11, and 10 others allow 10");
  CHECK(reason(pigeonhole(10, 10)) == "");
  CHECK(reason(sparse_pigeons(61, 60, 5, random)) != "");
  CHECK(reason(sparse_pigeons(60, 60, 5, random)) == "");
  CHECK(counted(mutilated_board(12, true)) == "72 constraints need 72, and 70 others allow 70");
  CHECK(reason(mutilated_board(12, true)) != "");
  CHECK(reason(mutilated_board(12, false)) == "");
  CHECK(reason(staffing(31, 30, random)) != "");
  CHECK(reason(staffing(30, 30, random)) == "");
}

TEST_CASE("counting finds parity arguments") {
  Random random(2);
  CHECK(counted(perfect_matching(random_regular_graph(41, random))) ==
        "41 constraints need 42, and 41 others allow 41, after rounding 1 sum");
  CHECK(counted(perfect_matching(random_regular_graph(40, random))) == "");
  CHECK(counted(shuffled(counting(10, 3), random)).ends_with("after rounding 1 sum"));
  CHECK(counted(counting(9, 3)) == "");

  // An edge colouring of K7 is a colouring of its line graph. Each colour takes three edges at
  // most.
  Edges edges;
  for (Var u = 0; u < 7; ++u) {
    for (Var v = 0; v < u; ++v) edges.emplace_back(u, v);
  }
  Edges touching;
  for (Var e = 0; e < edges.size(); ++e) {
    for (Var f = 0; f < e; ++f) {
      const auto [a, b] = edges[e];
      const auto [c, d] = edges[f];
      if (a == c || a == d || b == c || b == d) touching.emplace_back(e, f);
    }
  }
  CHECK(counted(colouring(21, touching, 6)).ends_with(" sums"));
  CHECK(counted(colouring(21, touching, 7)) == "");
}

TEST_CASE("counting derives at-most-k from all its clauses, and not from fewer") {
  for (const Var size : {4U, 7U}) {
    for (Var most = 1; most + 1 < size; ++most) {
      CAPTURE(most);
      Formula formula;
      add_at_most(formula, literals_from(1, size), most);
      const ClauseIndex limit = formula.size() - 1;
      add_at_least(formula, literals_from(1, size), most + 1);
      CHECK(counted(formula) != "");
      CHECK(counted(without_clause(formula, limit)) == "");
    }
  }
}

TEST_CASE("counting finds cliques that only propagation shows") {
  for (const Var pigeons : {8U, 9U}) {
    constexpr Var kHoles = 8;
    Formula formula;
    for (Var pigeon = 0; pigeon < pigeons; ++pigeon)
      formula.add(literals_from(pigeon * kHoles + 1, kHoles));
    for (Var hole = 1; hole <= kHoles; ++hole) {
      // Each pigeon sets two variables, and every other pigeon forbids the two together.
      for (Var pigeon = 0; pigeon < pigeons; ++pigeon) {
        const Lit first(formula.max_var() + 1);
        const Lit second(formula.max_var() + 2);
        formula.add({~Lit(pigeon * kHoles + hole), first});
        formula.add({~Lit(pigeon * kHoles + hole), second});
        for (Var other = 0; other < pigeons; ++other) {
          if (other != pigeon) formula.add({~first, ~second, ~Lit(other * kHoles + hole)});
        }
      }
    }
    CHECK(counted(formula, {.lift = false}).empty() == (pigeons == kHoles));
  }
}

TEST_CASE("counting uses lifted counts, and traces them back to their encodings") {
  constexpr Var kItems = 9;
  for (const Var most : {1U, 3U}) {
    // A sequential counter: cell (i, j) says that more than j of the first i + 1 items are true.
    Formula formula;
    const auto cell = [&](Var item, Var level) { return Lit(kItems + 1 + item * most + level); };
    for (Var item = 0; item < kItems; ++item) {
      const Lit input(item + 1);
      if (item >= most) formula.add({~input, ~cell(item - 1, most - 1)});
      for (Var level = 0; item + 1 < kItems && level <= std::min(item, most - 1); ++level) {
        if (kItems - 1 - item < most - level) continue;
        if (level == 0) formula.add({~input, cell(item, 0)});
        if (level > 0) formula.add({~input, ~cell(item - 1, level - 1), cell(item, level)});
        if (level < item) formula.add({~cell(item - 1, level), cell(item, level)});
      }
    }
    add_at_least(formula, literals_from(1, kItems), most + 1);
    CHECK(counted(formula).starts_with("1 constraint needs " + std::to_string(most + 1) +
                                       ", and 1 other"));
    const ClauseIndex own = formula.size();
    append_disjoint(formula, formula_of({{1, 2, 3}, {-1, -2}}));
    InputCounting counting(formula, {}, {});
    REQUIRE(counting.search());
    Formula core;
    for (const ClauseIndex index : counting.core()) core.add(formula[index]);
    CHECK(counting.core().back() < own);
    CHECK(Solved(core, "--symmetry=off").answer() == Answer::kUnsatisfiable);
  }
}

TEST_CASE("counting finds large multipliers") {
  Budget budget(0, 1);
  const std::optional<Refutation> refutation = find_refutation(doubling_layers(20), budget);
  REQUIRE(refutation);
  const Sum& total = std::get<Sum>(refutation->certificate.lines.back());
  CHECK(std::ranges::max(total.multiples, {}, &Sum::Multiple::factor).factor > 100'000);
  CHECK(refutation->tally.weighted);
}

TEST_CASE("fractional multipliers become small integers") {
  Budget budget(0, 1);
  // Each of 1, 2, 3 is in two demands, of 4, 5, 6, 7 in three, and the limit covers all once.
  Formula formula;
  for (const auto& clause : std::vector<std::vector<Var>>{
           {1, 2}, {1, 3}, {2, 3}, {4, 5, 6}, {4, 5, 7}, {4, 6, 7}, {5, 6, 7}}) {
    for (const Var var : clause) formula.add_literal(Lit(var));
    formula.end_clause();
  }
  formula.add_constraint({literals_from(1, 7, true), 5});
  Rows rows(formula, budget);
  const double third = 1.0 / 3 + 1e-12;
  const auto sum = integer_multipliers(rows, std::vector<Row>{0, 1, 2, 3, 4, 5, 6, 7},
                                       std::vector{0.5, 0.5, 0.5, third, third, third, third, 1.0});
  REQUIRE(sum);
  std::vector<std::int64_t> factors;
  for (const Sum::Multiple& multiple : sum->multiples) factors.push_back(multiple.factor);
  CHECK(factors == std::vector<std::int64_t>{3, 3, 3, 2, 2, 2, 2, 6});
}

TEST_CASE("a wrong dual solution is caught") {
  Budget budget(0, 1);
  const Formula formula = two_against_one();
  Rows rows(formula, budget);
  const auto accepts = [&](const std::vector<double>& factors) {
    return integer_multipliers(rows, std::vector<Row>{0, 1, 2}, factors).has_value();
  };
  CHECK(accepts({1, 1, 0}));
  CHECK(accepts({0.99, 1.01, 1e-7}));
  CHECK_FALSE(accepts({2, 1, 0}));
  CHECK_FALSE(accepts({1, 1, 1}));
  CHECK_FALSE(accepts({-1, -1, 0}));
  CHECK_FALSE(accepts({0, 0, 0}));
  CHECK_FALSE(accepts({1, 1}));
  CHECK_FALSE(accepts({std::nan(""), 1, std::numeric_limits<double>::infinity()}));
}

TEST_CASE("a wrong certificate is caught") {
  Budget budget(0, 1);
  const Formula formula = two_against_one();
  FormulaIndex index(formula, budget);
  const auto used_by = [&](std::vector<Certificate::Line> lines) {
    lines.insert(lines.begin(),
                 {Certificate::Premise{0}, Certificate::Premise{1}, Certificate::Premise{2}});
    return verify({std::move(lines)}, index);
  };
  constexpr std::int64_t kHuge = std::int64_t{1} << 62U;
  CHECK(used_by({Sum{{{0, 1}, {1, 1}}, {}, 1}}));
  CHECK_FALSE(used_by({}));
  CHECK_FALSE(used_by({Sum{{{0, 2}, {1, 1}}, {}, 1}}));
  CHECK_FALSE(used_by({Sum{{{0, 1}, {3, 1}}, {}, 1}}));
  CHECK_FALSE(used_by({Sum{{{2, 1}}, {{Lit(1), -1}, {Lit(4), -1}}, 1}}));
  CHECK_FALSE(used_by({Sum{{{0, 1}, {1, 1}}, {}, 0}}));
  CHECK_FALSE(used_by({Sum{{{0, kHuge}, {1, kHuge}}, {}, 1}}));

  const Formula implications = formula_of({{-1, 2}, {-2, 3}, {1, 4}, {1, -4}, {-3, -1}, {5, 6}});
  FormulaIndex other(implications, budget);
  const Sum both{{{0, 1}, {1, 1}}, {}, 1};
  const auto probed = [&](const Certificate::Probe& first, const Certificate::Probe& second) {
    return verify({{first, second, both}}, other);
  };
  CHECK(probed({Lit(1), {}}, {~Lit(1), {}}) == std::vector<ClauseIndex>{0, 1, 2, 3, 4});
  CHECK_FALSE(probed({Lit(5), {}}, {~Lit(5), {}}));
  CHECK_FALSE(probed({Lit(5), {~Lit(5)}}, {~Lit(5), {Lit(5)}}));
}

TEST_CASE("counting obeys its budget and a stop inside the linear program") {
  Random random(3);
  const Formula formula = sparse_pigeons(301, 300, 6, random);
  Budget ample(0, 1);
  REQUIRE(find_refutation(formula, ample));
  const std::uint64_t half = ample.spent() / 2;

  Budget scarce(0, static_cast<double>(half) / 5e7);
  CHECK_FALSE(scarce.attempt([&] { find_refutation(formula, scarce); }));
  CHECK(scarce.spent() < half + half / 8);

  std::uint64_t polls = 0;
  Budget stopped(0, 1, [&] { return ++polls * Budget::kPollInterval > half; });
  CHECK_THROWS_AS(find_refutation(formula, stopped), Interrupted);
  CHECK(stopped.spent() < half + 2 * Budget::kPollInterval);
}

TEST_CASE("the core of a counting argument has no model, and leaves other clauses out") {
  std::size_t refuted = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Formula formula = counting_formula(random);
    formula.add({Lit(1, random.one_in(2))});
    const ClauseIndex own = formula.size();
    append_disjoint(formula, formula_of({{1}, {-1, 2, 3}, {-2, -3}}));
    InputCounting counting(formula, {}, {});
    if (!counting.search()) continue;
    ++refuted;
    Formula core;
    for (const ClauseIndex index : counting.core()) core.add(formula[index]);
    CHECK(counting.core().back() < own);
    CHECK(Solved(core, "--symmetry=off").answer() == Answer::kUnsatisfiable);
  }
  CHECK(refuted > 15);
}

TEST_SUITE_END();
