#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "symmetry/core/permutation.hpp"

namespace orbical {

/// Which solutions are to count as the same.
struct ClassRequest {
  enum class Group : std::uint8_t { kAll, kPoints, kGiven };
  struct Generator {
    Permutation permutation;
    /// For an error, such as "group.txt:3".
    std::string place;
  };

  /// At least the highest one that occurs, is shown or is moved.
  Var variables = 0;
  /// Sorted. If not given, all but those of lifted encodings.
  std::optional<std::vector<Var>> shown;
  Group group = Group::kAll;
  /// For kGiven.
  std::vector<Generator> generators;
  /// Sorted: those that relax soft clauses, or occur nowhere. Without `shown`, they are left out
  /// too.
  std::vector<Var> hidden = {};
};

/// The request does not fit the formula.
struct BadRequest : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace orbical
