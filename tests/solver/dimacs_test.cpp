#include <doctest/doctest.h>

#include "solver/input/dimacs_reader.hpp"
#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::test;
using namespace std::string_literals;

namespace {

constexpr const char* kClean = "p cnf 3 2\n1 -2 0\n2 3 0\n";

Dimacs read(const std::string& text, Strictness strictness = Strictness::kNormal,
            std::size_t piece_size = 1) {
  return read_dimacs(open_memory(text, piece_size), "f", strictness);
}

std::string error_of(const std::string& text, Strictness strictness = Strictness::kNormal) {
  try {
    read(text, strictness);
  } catch (const ParseError& error) {
    return error.what();
  }
  return "accepted";
}

std::string widened(const std::u32string& text, unsigned width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (unsigned at = 0; at < width; ++at)
      bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - at : at)));
  }
  return bytes;
}

}  // namespace

TEST_SUITE_BEGIN("solver");

TEST_CASE("ordinary forms give the clean formula") {
  std::vector<std::string> forms{
      kClean,
      "\xef\xbb\xbf"s + kClean,
      "\xef\xbb\xbf"
      "c marked\n\xef\xbb\xbf"s +
          kClean,
      "p cnf 3 2\r\n1 -2 0\r\n2 3 0\r\n",
      "c old Mac\rp cnf 3 2\r1 -2 0\r2 3 0\r",
      "\n\n  P\tCNF  3\t2 \n\t1\t-2 0 2 3 0",
      "p cnf 3 2 c counts\n1 c one\n-2\nC \xff\xfe\x1a\0 any bytes\n0c end\n+2 03\n0\nc no newline"s,
      kClean + "%\n0\n\n"s,
      kClean + "\x1a"s,
      "p cnf 3 2\n1 -2 0\n2 3 0\x1a\x1a",
  };
  // The low bytes of the comment's characters are a line feed and a digit.
  const std::u32string text = U"c \u010a\u0131\r\np cnf 3 2\r\n1 -2 0\r\n2 3 0\r\n";
  for (const unsigned width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      forms.push_back(widened(text, width, big_endian));
      forms.push_back(widened(U"\ufeff" + text, width, big_endian));
    }
  }
  for (const std::string& form : forms) {
    for (const std::size_t piece_size : {1, 3, 4096}) {
      CAPTURE(form);
      const Dimacs input = read(form, Strictness::kStrict, piece_size);
      CHECK(dimacs_of(input.formula) == kClean);
      CHECK(input.warnings.empty());
    }
  }
}

TEST_CASE("a header that is too small gives a warning, or an error if strict") {
  const std::string text = "p cnf 2 1\n1 -2 0\n2 3 0\n";
  const Dimacs input = read(text);
  CHECK(dimacs_of(input.formula) == kClean);
  CHECK(input.variables == 3);
  CHECK(input.warnings ==
        std::vector<std::string>{
            "f:3: variable 3 is above the 2 that the header declares",
            "f:3: more clauses than declared: 2 where the header on line 1 says 1"});
  CHECK(error_of(text, Strictness::kStrict) == input.warnings[0]);
}

TEST_CASE("what may be damaged needs --relaxed") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p cnf 3 3\n1 -2 0\n2 3 0\n", "f:3: fewer clauses than declared"},
      {"p cnf 3 2\r\n1 -2 0\r\n2 3\r\n", "f:3: the last clause lacks its 0"},
      {kClean + "0\n0\n"s, "f:4: stray 0"},
      {"c\n1 -2 0\n2 3 0\n", "f:2: no header"},
  };
  for (const auto& [text, start] : cases) {
    const std::string error = error_of(text);
    CHECK_MESSAGE(error.starts_with(start), error);
    CHECK(error.find("--relaxed") != std::string::npos);
    const Dimacs input = read(text, Strictness::kRelaxed);
    CHECK(dimacs_of(input.formula) == kClean);
    CHECK(input.warnings.size() == 1);
  }
  CHECK(error_of("").starts_with("f:1: no header"));
}

TEST_CASE("other formats and broken text are named") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"* #variable= 2 #constraint= 1\n", "f:1: this is OPB"},
      {"+1 x1 +1 x2 >= 1;\n", "f:1: this is OPB"},
      {"p wcnf 1 1 5\n", "f:1: this is WCNF"},
      {"h 1 2 0\n", "f:1: 'h' lines are WCNF"},
      {"p cnf 2 1\na 1 0\n", "f:2: quantifier lines are QDIMACS"},
      {"p cnf 2 1\nx1 2 0\n", "f:2: XOR lines"},
      {"p cnf 2 1\n1 2.5 0\n", "f:2: expected a literal, found '2.5'"},
      {"p cnf 2 1\n1 - 2 0\n", "f:2: expected a literal, found '-'"},
      {"p cnf 2 1\n1 -0\n", "f:2: expected a literal, found '-0'"},
      {"p cnf 2 1\n1\xc2\xa0"
       "2 0\n",
       "f:2: expected a literal, found '1\\xc2\\xa02'"},
      {"p cnf 2\n", "f:1: expected the number of clauses"},
      {"p cnf -2 1\n", "f:1: expected the number of variables"},
      {"p cnf 2 1 7\n", "f:1: unexpected '7' after the header"},
      {"p cnf 2 1\np cnf 2 1\n", "f:2: a second header"},
      {kClean + "%\n1 0\n"s, "f:5: unexpected '1' after the end mark"},
      {"p cnf 2000000000 1\n1 0\n", "f:1: 2000000000 variables are more than the limit"},
      {"p cnf 1 99999999999999999999999\n", "f:1: 99999999999999999999999 clauses are more than"},
      {"p cnf 1 1\n-18446744073709551617 0\n", "f:2: a variable above the limit"},
      {"\xff\xfep\0 "s, "f:1: the text ends in the middle of a character"},
      {"PK\x03\x04", "f:1: a zip"},
  };
  for (const auto& [text, start] : cases) {
    const std::string error = error_of(text);
    CHECK_MESSAGE(error.starts_with(start), error);
    CHECK(error_of(text, Strictness::kRelaxed) != "accepted");
  }
}

TEST_CASE("an incremental file has cubes") {
  const Dimacs input = read("p inccnf\n1 -2 0\n2 3 0\na 4 -1 0\na 0\n");
  CHECK(dimacs_of(input.formula) == kClean);
  CHECK(dimacs_of(input.cubes) == "p cnf 4 2\n4 -1 0\n0\n");
  CHECK(input.variables == 4);
}

TEST_SUITE_END();
