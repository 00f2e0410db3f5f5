#pragma once

#include <cstdint>
#include <string>

namespace orbical {

class Rows;
struct Sum;

/// A refutation as a person would tell it: some constraints need more than the others allow.
struct Tally {
  std::uint64_t demands = 0;
  std::int64_t needed = 0;
  std::uint64_t limits = 0;
  std::int64_t allowed = 0;
  /// Whether the numbers count some constraints several times.
  bool weighted = false;
  /// The sums that were divided and rounded on the way.
  std::uint64_t divisions = 0;

  std::string text() const;
};

/// For a sum of rows that is a contradiction.
Tally tally_of(Rows& rows, const Sum& total);

}  // namespace orbical
