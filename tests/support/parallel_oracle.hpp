#pragma once

#include "tests/support/oracle.hpp"
#include "tests/support/random_cases.hpp"

namespace orbical::test {

/// How a formula is solved in pieces.
struct Way {
  std::size_t threads = 1;
  /// With none, all is done in one process and without a folder.
  std::size_t parts = 0;
  /// Part 0 is replaced by so many.
  std::size_t heirs = 0;
};

Way random_way(Random& random);
std::string describe(const Way& way);

struct SolvedInPieces {
  Answer answer = Answer::kUnknown;
  /// What is wrong with the proof or the model, or "".
  std::string fault;
  /// Of the first split.
  std::size_t cubes = 0;
  Statistics statistics;
};

/// With a proof. Unless the options set a delay, nothing is searched before the split.
SolvedInPieces solve_in_pieces(const Formula& formula, const std::string& options, const Way& way);

}  // namespace orbical::test
