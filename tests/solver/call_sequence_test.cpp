#include <doctest/doctest.h>

#include "tests/support/ipasir.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/shrink.hpp"

using namespace orbical;
using namespace orbical::test;

namespace {

struct Call {
  bool solves;
  /// The clause, or the assumptions.
  std::vector<int> literals;
};

bool satisfiable(std::vector<std::vector<int>> clauses, const std::vector<int>& units) {
  for (const int unit : units) clauses.push_back({unit});
  return brute_force(formula_of(clauses));
}

/// The library's CaDiCaL can be older than that of this program.
std::string for_library(std::string options) {
  const std::size_t at = options.find("--inprobeint");
  if (at != std::string::npos &&
      orbical_set_option(Ipasir().handle(), "--inprobeint=1") != ORBICAL_OK)
    options.replace(at, 4, "--");
  return options;
}

bool goes_wrong(const std::vector<Call>& calls, const std::string& options) {
  const Ipasir solver(options.c_str());
  std::vector<std::vector<int>> clauses;
  const auto holds = [&](int lit) { return solver.val(lit) == lit; };
  for (const auto& [solves, literals] : calls) {
    if (!solves) {
      solver.add(clauses.emplace_back(literals));
    } else if (solver.solve(literals) == kSat) {
      if (!std::ranges::all_of(literals, holds)) return true;
      for (const std::vector<int>& clause : clauses) {
        if (std::ranges::none_of(clause, holds)) return true;
      }
    } else {
      std::vector<int> core = literals;
      std::erase_if(core, [&](int lit) { return !solver.failed(lit); });
      if (satisfiable(clauses, core)) return true;
    }
  }
  return false;
}

std::vector<Call> random_calls(Random& random) {
  const Formula formula = random.one_in(2) ? permuted_formula(random) : subset_formula(random);
  std::vector<Call> calls;
  const auto add_random_call = [&](bool solves) {
    Call& call = calls.emplace_back(Call{solves, {}});
    for (std::uint32_t left = random.between(solves ? 0 : 1, 3); left > 0; --left) {
      call.literals.push_back(
          Lit::from_code(random.between(2, 2 * formula.max_var() + 5)).dimacs());
    }
  };
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    calls.push_back({false, {}});
    for (const Lit lit : formula[index]) calls.back().literals.push_back(lit.dimacs());
    if (random.one_in(formula.size())) add_random_call(true);
  }
  for (int left = 12; left > 0; --left) add_random_call(!random.one_in(3));
  return calls;
}

}  // namespace

TEST_SUITE_BEGIN("library");

TEST_CASE("random call sequences agree with brute force") {
  for (int seed = 0; seed < ORBICAL_CALL_SEQUENCES; ++seed) {
    Random random(seed);
    const std::vector<Call> calls = random_calls(random);
    const std::string options = for_library(random_options(random)) +
                                (random.one_in(4) ? "--symmetry-delay=1" : "--symmetry-delay=0");
    const bool wrong = goes_wrong(calls, options);
    CHECK_FALSE(wrong);
    if (!wrong) continue;
    std::string trace;
    for (const Call& call :
         shrunk(calls, [&](const auto& rest) { return goes_wrong(rest, options); })) {
      trace += call.solves ? "\nsolve" : "\nadd";
      for (const int lit : call.literals) trace += ' ' + std::to_string(lit);
    }
    FAIL("seed " << seed << ", " << options << trace);
  }
}

TEST_CASE("shrinking keeps just what a failure needs") {
  const auto fails = [](const std::vector<int>& items) {
    return std::ranges::count(items, 3) > 0 && std::ranges::count(items, 8) > 0;
  };
  CHECK(shrunk(std::vector{1, 2, 3, 4, 5, 6, 7, 8, 9}, fails) == std::vector{3, 8});
}

TEST_SUITE_END();
