#pragma once

#include <functional>
#include <string>
#include <vector>

#include "symmetry/core/formula.hpp"

namespace orbical::test {

/// `least` to `most` of the inputs are true, unless a guard is.
struct CountTask {
  std::vector<Lit> inputs;
  Var least;
  Var most;
  std::vector<Lit> guards = {};
  /// If not, the guards stand only in the clauses that state the bounds.
  bool guards_counter = true;
};

/// A way to write a count as clauses.
struct CountStyle {
  std::string name;
  /// One counter serves both bounds.
  bool goes_both_ways;
  /// Adds variables after the formula's highest, which must not be below the task's.
  std::function<void(Formula&, const CountTask&)> add;
};

/// As people write them by hand.
const std::vector<CountStyle>& textbook_styles();
/// Their cells say "exactly j of the first i hold".
const std::vector<CountStyle>& one_hot_styles();
/// One for each of the generator's encodings, in their order.
const std::vector<CountStyle>& library_styles();

}  // namespace orbical::test
