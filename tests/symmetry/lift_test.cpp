#include <doctest/doctest.h>

#include <bit>
#include <cmath>
#include <regex>
#include <set>

#include "tests/support/encoded_cases.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

const std::string kNoCounting = "--counting=off ";

std::vector<Encoding> all_encodings() {
  std::vector<Encoding> all;
  for (std::size_t at = 0; at < kEncodingNames.size(); ++at)
    all.push_back(static_cast<Encoding>(at));
  return all;
}

std::vector<Lit> first_variables(Var count) {
  std::vector<Lit> literals;
  for (Var var = 1; var <= count; ++var) literals.emplace_back(var);
  return literals;
}

/// An encoded upper bound, and a lower one as plain clauses.
Formula between_bounds(Var size, Var least, Var most, Encoding encoding) {
  Formula formula;
  formula.raise_max_var(size);
  add_at_most(formula, first_variables(size), most, encoding);
  for (unsigned subset = 0; subset < 1U << size; ++subset) {
    if (std::popcount(subset) + least != size + 1) continue;
    for (Var at = 0; at < size; ++at) {
      if ((subset >> at & 1U) != 0) formula.add_literal(Lit(at + 1));
    }
    formula.end_clause();
  }
  return formula;
}

double digits_of_factorial(int n) { return std::lgamma(n + 1) / std::log(10); }

/// Returns how many encodings were lifted.
std::uint64_t lift_all(const Formula& formula, bool may_relax) {
  Budget budget(formula.literals().size(), 1);
  StepListener nobody;
  WorkingFormula working(formula, nobody, budget);
  return lift_encodings(working, {may_relax, {}}, budget).encodings();
}

}  // namespace

TEST_SUITE_BEGIN("lifting");

TEST_CASE("each encoding keeps its bound, and gives up the whole group") {
  Random random(1);
  for (const Encoding encoding : all_encodings()) {
    const bool is_for_one = encoding >= Encoding::kLadder;
    for (const auto& bounds : std::vector<std::pair<Var, Var>>{
             {3, 0}, {4, 4}, {5, 4}, {7, 1}, {10, 1}, {6, 2}, {9, 4}, {11, 8}}) {
      const Var size = bounds.first;
      const Var most = bounds.second;
      if (is_for_one && most != 1) continue;
      for (const Var least : {most, most + 1}) {
        INFO(kEncodingNames.at(static_cast<std::size_t>(encoding)), ": ", least, " to ", most,
             " of ", size);
        const Formula formula = between_bounds(size, least, most, encoding);
        const Solved solved(least == most ? formula : shuffled(formula, random), kNoCounting);
        CHECK(solved.answer() == (least > most ? Answer::kUnsatisfiable : Answer::kSatisfiable));
        CHECK(solved.fault() == "");
        if (most == 0 || most + 1 >= size) continue;
        CHECK(solved.statistics().breaking.lifted.encodings() == 1);
        CHECK(solved.statistics().log10_group_order >= digits_of_factorial(size) - 1e-6);
      }
    }
  }
}

TEST_CASE("encoded problems have the group of the problem, and are refuted by it") {
  for (const Encoding encoding : all_encodings()) {
    INFO(kEncodingNames.at(static_cast<std::size_t>(encoding)));
    const bool is_for_one = encoding >= Encoding::kLadder;
    const Formula formula =
        is_for_one ? shared_holes(13, 12, 1, encoding) : shared_holes(19, 6, 3, encoding);
    const double order = is_for_one ? digits_of_factorial(13) + digits_of_factorial(12)
                                    : digits_of_factorial(19) + digits_of_factorial(6);
    for (const std::string mode : {"--symmetry=auto", "--symmetry=lex"}) {
      const Solved solved(formula, kNoCounting + mode + " -c 3000");
      CHECK(solved.statistics().log10_group_order == doctest::Approx(order));
      CHECK(solved.answer() == Answer::kUnsatisfiable);
      CHECK(solved.fault() == "");
    }
    const Solved unlifted(formula, kNoCounting + "--lift=off -c 0");
    CHECK(unlifted.statistics().breaking.lifted.encodings() == 0);
    CHECK(unlifted.statistics().log10_group_order < order - 1);
  }
}

TEST_CASE("counts over gates, and exactly on one counter, are lifted") {
  for (const Encoding encoding :
       {Encoding::kSequential, Encoding::kTotalizerBothWays, Encoding::kBitwise}) {
    for (const Var sets : {7U, 8U}) {
      const Solved solved(packing(7, 3, sets, encoding), kNoCounting);
      CHECK(solved.statistics().log10_group_order ==
            doctest::Approx(digits_of_factorial(7) + digits_of_factorial(sets)));
      CHECK(solved.answer() == (sets == 7 ? Answer::kSatisfiable : Answer::kUnsatisfiable));
      CHECK(solved.fault() == "");
    }
  }
}

TEST_CASE("given values do not hide a count") {
  for (const Encoding encoding : {Encoding::kSequential, Encoding::kTotalizer, Encoding::kModulo}) {
    Formula formula = shared_holes(13, 4, 3, encoding);
    formula.add({Lit(4 * 5 + 2)});
    formula.add({~Lit(4 * 5 + 3)});
    const Solved solved(formula, kNoCounting);
    CHECK(solved.statistics().log10_group_order >= digits_of_factorial(12));
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("a counter with a full first column, as published, is lifted") {
  constexpr Var kSize = 8;
  constexpr Var kMost = 3;
  Formula formula = between_bounds(kSize, kMost + 1, kSize, Encoding::kSequential);
  const auto counted = [](Var inputs, Var sum) { return Lit(kSize + (inputs - 1) * kMost + sum); };
  for (Var sum = 2; sum <= kMost; ++sum) formula.add({~counted(1, sum)});
  for (Var at = 1; at <= kSize; ++at) {
    if (at > 1) formula.add({~Lit(at), ~counted(at - 1, kMost)});
    if (at < kSize) formula.add({~Lit(at), counted(at, 1)});
    for (Var sum = 1; at > 1 && at < kSize && sum <= kMost; ++sum) {
      formula.add({~counted(at - 1, sum), counted(at, sum)});
      if (sum > 1) formula.add({~Lit(at), ~counted(at - 1, sum - 1), counted(at, sum)});
    }
  }
  const Solved solved(formula, kNoCounting);
  CHECK(solved.statistics().log10_group_order == doctest::Approx(digits_of_factorial(kSize)));
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_CASE("an encoding that hides nothing stays as it is") {
  Random random(1);
  Formula formula = random_formula(30, random);
  add_at_most(formula, first_variables(30), 15, Encoding::kSequential);
  CHECK(lift_all(formula, true) == 1);
  CHECK(Solved(formula, kNoCounting).statistics().breaking.lifted.encodings() == 0);
  append_disjoint(formula, shared_holes(8, 4, 2, Encoding::kTotalizer));
  const Solved solved(formula, kNoCounting);
  CHECK(solved.statistics().breaking.lifted.encodings() == 4);
  CHECK(solved.fault() == "");
}

TEST_CASE("the stage counts where lifting was dear and uncovered nothing") {
  for (const Var pigeons : {36U, 37U}) {
    Random random(1);
    Formula formula = shared_holes(pigeons, 12, 3, Encoding::kNetwork);
    for (Var cell = 1; cell <= 12 * pigeons; ++cell) {
      if (random.one_in(3)) formula.add({~Lit(cell)});
    }
    const Solved solved(formula, "");
    CHECK(solved.answer() == (pigeons == 36 ? Answer::kSatisfiable : Answer::kUnsatisfiable));
    CHECK(solved.statistics().breaking.counting_work > 0);
    CHECK(solved.statistics().breaking.tally.has_value() == (pigeons == 37));
    CHECK(solved.fault() == "");
  }
}

TEST_CASE("a damaged encoding never changes the answer") {
  int lifted = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Formula formula =
        damaged(between_bounds(6, 2 + seed % 2, 2, random.pick(all_encodings())), random);
    const Solved solved(formula, kNoCounting);
    REQUIRE((solved.answer() == Answer::kSatisfiable) == brute_force(formula));
    REQUIRE(solved.fault() == "");
    lifted += solved.statistics().breaking.lifted.encodings() > 0 ? 1 : 0;
  }
  CHECK(lifted >= 10);
}

TEST_CASE("an encoding that says more than its count costs time, and not the answer") {
  Formula formula = between_bounds(6, 2, 2, Encoding::kTotalizerBothWays);
  CHECK(lift_all(formula, false) == 1);
  // Converse clauses that ask for a true input in each half, and for two in one of them.
  const Lit root_one(formula.max_var() - 2);
  std::vector<Lit> halves;
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (formula[at].size() == 2 && formula[at][1] == root_one) halves.push_back(~formula[at][0]);
  }
  REQUIRE(halves.size() == 2);
  formula.add({halves[0], ~root_one});
  formula.add({halves[1], ~root_one});
  formula.add({Lit(halves[0].var() + 1), Lit(halves[1].var() + 1)});
  REQUIRE_FALSE(brute_force(formula));
  CHECK(lift_all(formula, true) == 1);
  CHECK(lift_all(formula, false) == 0);
  const Solved solved(formula, kNoCounting);
  CHECK(solved.statistics().stage_runs == 2);
  CHECK(solved.answer() == Answer::kUnsatisfiable);
  CHECK(solved.fault() == "");
}

TEST_CASE("a count's proof grows with its encoding") {
  const auto bytes_per_clause = [](Var size) {
    Formula formula;
    formula.raise_max_var(size);
    add_at_most(formula, first_variables(size), 5, Encoding::kSequential);
    formula.add(first_variables(size));
    const Solved solved(formula, kNoCounting + "-c 0");
    CHECK(solved.statistics().breaking.lifted.encodings() == 1);
    CHECK(solved.fault() == "");
    return static_cast<double>(solved.proof_text().size()) / formula.size();
  };
  CHECK(bytes_per_clause(400) < 2 * bytes_per_clause(40));
}

// Just below a power of two, propagation does not show that a sum fits its binary digits.
TEST_CASE("large sums pass the competition's checkers") {
  for (const Encoding encoding : {Encoding::kTotalizer, Encoding::kModulo}) {
    for (const Var size : {62U, 63U, 123U, 245U}) {
      INFO(kEncodingNames.at(static_cast<std::size_t>(encoding)), ": ", size);
      Formula formula;
      formula.raise_max_var(size);
      add_at_most(formula, first_variables(size), 12, encoding);
      formula.add(first_variables(size));
      const Solved solved(formula, kNoCounting + "-c 0");
      CHECK(solved.statistics().breaking.lifted.encodings() == 1);
      CHECK(solved.fault() == "");
    }
  }
}

// Defining a name a second time costs CakePB a pass over all constraints.
TEST_CASE("each count's proof has names of its own") {
  const std::string text =
      Solved(shared_holes(7, 3, 2, Encoding::kTotalizer), kNoCounting).proof_text();
  const std::regex definition(R"(: (n\d+ -> [01]))");
  const std::vector<std::string> witnesses(
      std::sregex_token_iterator(text.begin(), text.end(), definition, 1), {});
  CHECK(witnesses.size() >= 3 * 2 * 6);
  CHECK(std::set(witnesses.begin(), witnesses.end()).size() == witnesses.size());
}

TEST_CASE("a wrong count is rejected") {
  const Solved solved(shared_holes(7, 3, 2, Encoding::kTotalizer), kNoCounting);
  REQUIRE(solved.fault() == "");
  const std::string text = solved.proof_text();
  const std::string corrupted = std::regex_replace(text, std::regex(R"((red 3 ~n\d+[^>]*>=) 3)"),
                                                   "$1 2", std::regex_constants::format_first_only);
  REQUIRE(corrupted != text);
  write_file(solved.proof_path(), corrupted);
  CHECK(solved.fault() != "");
}

TEST_SUITE_END();
