#include "proof/text/output_file.hpp"

#include <doctest/doctest.h>

#include <filesystem>

#include "tests/support/oracle.hpp"

using namespace orbical;
using namespace orbical::test;

TEST_SUITE_BEGIN("proof");

TEST_CASE("numbers are written as the standard library writes them") {
  const TemporaryFolder folder;
  OutputFile out(folder.file("out"));
  std::string expected;
  for (std::int64_t power = 1; power < INT64_MAX / 10; power *= 10) {
    for (const std::int64_t value : {power - 1, power, power + 1, -power}) {
      out << value << ' ';
      expected += std::to_string(value) + ' ';
    }
  }
  out.close();
  CHECK(read_file(out.path()) == expected);
}

TEST_CASE("a file that is never written is left as it was") {
  const TemporaryFolder folder;
  write_file(folder.file("old"), "precious");
  for (const char* name : {"old", "new"}) OutputFile(folder.file(name)) << "never committed";
  CHECK(read_file(folder.file("old")) == "precious");
  CHECK_FALSE(std::filesystem::exists(folder.file("new")));
}

TEST_CASE("a rescue drops an unfinished rule") {
  const TemporaryFolder folder;
  OutputFile out(folder.file("out"));
  (out << "whole;").commit();
  out << "half";
  CHECK(out.rescue("empty;", "end") == OutputFile::Rescue::kDone);
  CHECK(read_file(out.path()) == "whole;end");
}

TEST_CASE("a failed write is reported with its cause") {
  OutputFile out("/dev/full");
  out << "text";
  CHECK_THROWS_WITH(out.close(), "cannot write '/dev/full': No space left on device");
}

TEST_SUITE_END();
