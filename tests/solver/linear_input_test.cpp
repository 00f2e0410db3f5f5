#include <doctest/doctest.h>

#include "solver/input/input_reader.hpp"

using namespace orbical;

namespace {

LinearInput read_linear(const std::string& text, const ReadingOptions& options = {},
                        const std::string& name = "f") {
  return std::get<LinearInput>(read_input(open_memory(text, 1), name, options));
}

/// In the checkers' names, such as "min 2 x1 + 0|1 x1 -1 ~x2 >= 1".
std::string as_text(const LinearInput& input) {
  const auto sum = [&](std::span<const Term> terms) {
    std::string text;
    for (const auto& [lit, coefficient] : terms) {
      text += std::to_string(coefficient) + (lit.negated() ? " ~" : " ") +
              input.checkers_name(lit.var()) + ' ';
    }
    return text;
  };
  const LinearProblem& problem = input.problem;
  std::string text;
  if (const std::optional<Objective>& objective = problem.objective())
    text = "min " + sum(objective->terms) + "+ " + to_decimal(objective->constant);
  for (std::size_t index = 0; index < problem.size(); ++index)
    text += '|' + sum(problem.terms(index)) + ">= " + to_decimal(problem.degree(index));
  return text;
}

std::string refusal_of(const std::string& text, const ReadingOptions& options = {}) {
  try {
    read_input(open_memory(text, 1), "f", options);
  } catch (const UnsupportedInput& error) {
    return std::string("unsupported ") + error.what();
  } catch (const ParseError& error) {
    return error.what();
  }
  return "accepted";
}

using TextPairs = std::vector<std::pair<std::string, std::string>>;

void check_readings(const TextPairs& cases, bool needs_copy) {
  for (const auto& one : cases) {
    INFO(one.first);
    const LinearInput input = read_linear(one.first, {Strictness::kStrict});
    CHECK(as_text(input) == one.second);
    CHECK_MESSAGE(input.obstacle.empty() != needs_copy, input.obstacle);
  }
}

}  // namespace

TEST_SUITE_BEGIN("solver");

TEST_CASE("files that VeriPB reads have its constraints") {
  check_readings(
      {
          {"* #variable= 2 #constraint= 1\nmin: +2 x1 -3 ~x2 ;\n+1 x1 +1 x2 >= +1 ;\n",
           "min 2 x1 -3 ~x2 + 0|1 x1 1 x2 >= 1"},
          {"1 x1 2 x2 = 2;", "|1 x1 2 x2 >= 2|-1 x1 -2 x2 >= -2"},
          {"2x1+3~x2<=4; * so\r\n\r\n* caf\xc3\xa9\r\n", "|-2 x1 -3 ~x2 >= -4"},
          {"0 x1 1 x1 -1 ~x1 >= -0;\n>= 1;\n", "|0 x1 1 x1 -1 ~x1 >= 0|>= 1"},
          {"@a 1 x1 >= 1;\nmax: 2 x1 -5;\n", "min -2 x1 + 5|1 x1 >= 1"},
          {"min: 1 x1 7\n1 x2 >= 1;\n", "min 1 x1 + 7|1 x2 >= 1"},
          {"min: ;", "min + 0"},
          {"1 cost 1 x[1]-a 1 x01 >= 1;", "|1 cost 1 x[1]-a 1 x01 >= 1"},
          {"-9223372036854775807 x1 >= -100000000000000000000;",
           "|-9223372036854775807 x1 >= -100000000000000000000"},
          {"c soft first\n05 1 -2 1 0\n00 2 0\n7 0\nh 1 1\n2 0 3 -1 -1 0\nh 0",
           "min 5 ~_b1 0 ~x2 3 ~_b5 + 7|1 x1 1 ~x2 1 ~_b1 >= 1|1 x1 1 x2 >= 1|1 ~x1 1 ~_b5 >= 1|>= "
           "1"},
          {"h 1 0\n", "min + 0|1 x1 >= 1"},
      },
      false);
}

TEST_CASE("other forms need the clean copy") {
  for (const char* form :
       {"2 x1 -1 x2 >= 1", "+2*x1 -1 * x2 >= 1;", "2 x1 - x2 >= 1;", "2 x1 + -1 x2 > 0;",
        "2 x1-1 x2 >= 1;", "2*x1-1*x2>=1;", "2 x1\n* why\n-1 x2\n>= 1\n;", "2.0 x1 -1 x2 >= 1.0;",
        "2 x1 +3 -1 x2 >= 4;", "-2 x1 +1 x2 < 0;", "2 x1 -1 x2 \xe2\x89\xa5 1;",
        "2 x1 -1 x2 >= 1;;", "\xef\xbb\xbf* a\n2 x1 -1 x2 >= 1;", "* caf\xe9\n2 x1 -1 x2 >= 1;",
        "* a\r2 x1 -1 x2 >= 1;", "c from DIMACS\n2 x1 -1 x2 >= 1;", "row1: 2 x1 -1 x2 >= 1;",
        "2 x1 -1 x2 >= 1;\n\x1a", "p cnf+ 2 1\nw 2*1 -1*2 >= 1\n"})
    check_readings({{form, "|2 x1 -1 x2 >= 1"}}, true);
  check_readings(
      {
          {"1 x1 >= 1; 1 x2 >= 1;", "|1 x1 >= 1|1 x2 >= 1"},
          {"MAXIMIZE : x1\n + 2 x2;", "min -1 x1 -2 x2 + 0"},
          {"min: x1 + x2\nx1 + x2 == 1\n", "min 1 x1 1 x2 + 0|1 x1 1 x2 >= 1|-1 x1 -1 x2 >= -1"},
          {"p + q(1,2) + _v1 >= 1;", "|1 _v1_ 1 _v2 1 _v1 >= 1"},
          {"p wcnf 2 3 10\n10 1 0\n99999999999999999999 2 0\n9 -1 -1 0\n",
           "min 9 x1 + 0|1 x1 >= 1|1 x2 >= 1"},
          {"p wcnf 2 1\n10 1 2 0\n", "min 10 ~_b1 + 0|1 x1 1 x2 1 ~_b1 >= 1"},
          {"h +1 0", "min + 0|1 x1 >= 1"},
          {"h -01 0", "min + 0|1 ~x1 >= 1"},
          {"3 1 0\nh 1 2 <= 1\nh w 2*1 >= 1\n2 1 2 0\n",
           "min 3 ~x1 2 ~_b4 + 0|-1 x1 -1 x2 >= -1|2 x1 >= 1|1 x1 1 x2 1 ~_b4 >= 1"},
          {"p knf 3 3\n1 1 -2 0\nk 2 1 1\n-3 0\nk -1 0\n",
           "|1 x1 1 ~x2 >= 1|1 x1 1 x1 1 ~x3 >= 2|>= -1"},
          {"p cnf+ 3 3\n1 -2 <= 1 0\n1 3 >=2\n3 0\n",
           "|-1 x1 -1 ~x2 >= -1|1 x1 1 x3 >= 2|1 x3 >= 1"},
      },
      true);
}

TEST_CASE("variables keep modest numbers, and the user's names") {
  const LinearInput numbered = read_linear("1 x3 1 x1 >= 1;");
  CHECK(numbered.problem.names.empty());
  CHECK((numbered.variables == 3 && numbered.has(1) && !numbered.has(2)));
  const LinearInput declared = read_linear("* #variable= 5 #constraint= 1\n1 x3 1 x1 >= 1;");
  CHECK((declared.variables == 5 && declared.has(2) && declared.problem.max_var() == 3));
  const LinearInput sparse = read_linear("1 x99999999999 1 x20 >= 1;");
  CHECK(sparse.problem.names == std::vector<std::string>{"", "x20", "x99999999999"});
  CHECK(read_linear("1 a.b >= 1;").users_name(1) == "a.b");
  const LinearInput soft = read_linear("p wcnf 9 1\n1 1 2 0\n");
  CHECK((soft.problem.max_var() == 3 && soft.variables == 9 && soft.users_name(3) == "x3"));
  CHECK_FALSE(soft.is_true(3, std::vector(4, true)));
  CHECK(soft.weighted.falsified_weight({false, false, false, true}) == 1);
}

TEST_CASE("soft clauses alone need a name or an option") {
  CHECK(refusal_of("3 1 0\n").find("--input-format=wcnf") != std::string::npos);
  CHECK(as_text(read_linear("3 1 0\n", {}, "a.WCNF.gz")) == "min 3 ~x1 + 0");
  CHECK(as_text(read_linear("", {}, "a.wcnf")) == "min + 0");
  CHECK(as_text(read_linear("p cnf 1 1\n-1 0\n", {.format = InputFormat::kWcnf})) ==
        "min 1 x1 + 0");
  for (const char* dimacs : {"p cnf 1 1\n1 0\n", "c x >= 1;\n1 0 c h\n-1 0\n%\n0\n"}) {
    CHECK(std::holds_alternative<Dimacs>(
        read_input(open_memory(dimacs, 1), "a.opb", {Strictness::kRelaxed})));
  }
}

TEST_CASE("what cannot be read is refused with its line") {
  const TextPairs cases{
      {"*\n1 x1 x2 >= 1;", "unsupported f:2: products"},
      {"min: 1 x1 * ~x2;", "unsupported f:1: products"},
      {"1 x1\nx2 >= 1;", "unsupported f:2: products"},
      {"min: 1 x1\nx2;", "unsupported f:2: products"},
      {"soft: 5;", "unsupported f:1: soft constraints"},
      {"*\n[3] 1 x1 >= 1;", "unsupported f:2: soft constraints"},
      {"9223372036854775808 x1 >= 1;", "unsupported f:1: a coefficient of 2^63"},
      {"-9223372036854775808 x1 >= 1;", "unsupported f:1: a coefficient of 2^63"},
      {"1 x1 >= " + std::string(50, '9') + ';', "unsupported f:1: a number of 2^120"},
      {"1.5 x1 >= 1;", "unsupported f:1: fractions"},
      {"1e+06 x1 >= 1;", "unsupported f:1: numbers with an exponent"},
      {"1 x1 != 1;", "unsupported f:1: the relation '!='"},
      {"min: 1 x1;\nmin: 1 x2;", "unsupported f:2: a second objective"},
      {"1 x1 >= 1 x2;", "f:1: expected ';' after the bound, found 'x2'"},
      {"1 x1 >= x2;", "f:1: expected a number after the relation"},
      {"*\n1 1 x1 >= 1;", "f:2: expected a variable"},
      {"1 x1 >= 1;\n1 x1 1 x2\n", "f:2: expected a term, '>=', '<=' or '=', found the end"},
      {"1 x1 >= 1;\n1 x1 >= 1", "f:2: the last constraint lacks its ';'"},
      {"min: 1 x1 >= 1;", "f:1: expected a term, or the ';'"},
      {"1 x1, 1 x2 >= 1;", "f:1: unexpected ','"},
      {"h 1 0\n9223372036854775808 1 0\n", "unsupported f:2: a weight of 2^63"},
      {"h 1 0\n-3 1 0\n", "unsupported f:2: a negative weight"},
      {"h 1 0\n3 1 2 <= 1\n", "unsupported f:2: a soft count"},
      {"h 1 0\n1.5 1 0\n", "f:2: expected 'h' or a weight as a whole number, found '1.5'"},
      {"h 1\nh 2 0\n", "f:2: the clause before this line lacks its 0"},
      {"h 1 0\n3 1", "f:2: the last clause lacks its 0"},
      {"p wcnf 1 2 3\n1 1 0\n", "f:2: fewer clauses than declared"},
      {"p cnf+ 2 1\n1 2 <= 1 2 0\n", "f:2: unexpected '2' after the bound"},
      {"p cnf+ 2 1\n1 2 <= -x\n", "f:2: expected the bound as a whole number"},
      {"p cnf 2 1\nk 1 1 2 0\n", "f:2: counts need the header 'p knf'"},
      {"<html lang=\"en\">", "f:1: no header"},
  };
  for (const auto& [text, start] : cases) {
    const std::string refusal = refusal_of(text);
    CHECK_MESSAGE(refusal.starts_with(start), refusal);
  }
  CHECK(as_text(read_linear("min: 1 x1;\nmin: 1 x2;", {Strictness::kRelaxed})) == "min 1 x2 + 0");
  CHECK(read_linear("min: 1 ab;\nmin: ;", {Strictness::kRelaxed}).problem.max_var() == 1);
  for (const char* odd : {"* #variable= 1 #constraint= 3\n1 x1 >= 1;", "3x1-2x2 >= 1;"}) {
    CHECK(read_linear(odd).warnings.size() == 1);
    CHECK(refusal_of(odd, {Strictness::kStrict}).starts_with("f:1:"));
  }
}

TEST_SUITE_END();
