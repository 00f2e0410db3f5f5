#include <doctest/doctest.h>

#include <regex>

#include "competition/generator/families.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::generator;
using namespace orbical::test;

namespace {

void check_rejected_after(const Solved& solved, const std::string& pattern,
                          const std::string& replacement) {
  CAPTURE(pattern);
  REQUIRE(solved.fault() == "");
  const std::string text = solved.proof_text();
  const std::string corrupted = std::regex_replace(text, std::regex(pattern), replacement,
                                                   std::regex_constants::format_first_only);
  REQUIRE(corrupted != text);
  write_file(solved.proof_path(), corrupted);
  CHECK(solved.fault() != "");
  write_file(solved.proof_path(), text);
}

}  // namespace

TEST_SUITE_BEGIN("proof");

TEST_CASE("corrupted lex-leader proofs are rejected") {
  for (const char* order : {"block", "chain", "bigint"}) {
    CAPTURE(order);
    const Solved solved(pigeonhole(5, 4), std::string("--symmetry=lex --proof-order=") + order);
    check_rejected_after(solved, R"((dom 1 t\d+ >= 1 : x\d+) x)", "$1 ~x");
    check_rejected_after(solved, "dom 1 t", "dom 1 ~t");
    check_rejected_after(solved, R"((load_order lex\d+) x)", "$1 ~x");
    check_rejected_after(solved, R"(\ndef\n1 )", "\ndef\n1 ~");
    check_rejected_after(solved, R"(UNSAT : \d+)", "UNSAT : 1");
    check_rejected_after(solved, "end pseudo-Boolean proof;", "");
  }
}

TEST_CASE("corrupted fixing steps and hints are rejected") {
  check_rejected_after(Solved(tseitin(grid(4), true), ""), R"((red 1 ~x\d+ >= 1 :) x\d+ ~x\d+)",
                       "$1");
  check_rejected_after(Solved(pigeonhole(5, 4), "--symmetry=off"), R"(: ~( \d+){3,};)", ": ~ 1;");
}

TEST_CASE("a refutation does not pass for a formula without one of its clauses") {
  const Formula formula = pigeonhole(5, 4);
  const Solved solved(formula, "");
  Formula satisfiable = without_clause(formula, formula.size() - 1);
  satisfiable.add(formula[formula.size() - 2]);
  write_file(solved.cnf_path(), dimacs_of(satisfiable));
  CHECK(solved.fault() != "");
}

TEST_SUITE_END();
