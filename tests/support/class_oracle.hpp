#pragma once

#include "symmetry/classes/request.hpp"
#include "tests/support/random_cases.hpp"

namespace orbical::test {

struct ClassCase {
  Formula formula;
  ClassRequest request;
  std::string options;
  std::size_t threads = 1;
  bool certifies = true;
};

/// A small symmetric formula, with some shown variables and some group.
ClassCase random_class_case(Random& random);
/// Lines that end with a newline.
std::string describe(const ClassCase& asked);

/// Lists the classes, and compares them with the orbits of all solutions, which a plain search
/// finds. Returns what is wrong with the list, its figures or its certificate, or "".
std::string class_fault(const ClassCase& asked);

}  // namespace orbical::test
