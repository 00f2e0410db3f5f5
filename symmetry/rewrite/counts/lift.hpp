#pragma once

#include <functional>

#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

struct LiftFigures {
  /// The encodings replaced, by their bound.
  std::uint64_t at_most_ones = 0;
  std::uint64_t other_counts = 0;
  /// What went with them.
  std::uint64_t variables = 0;
  std::uint64_t clauses = 0;
  /// Some encoding was followed for a while and then lost.
  bool left_stumps = false;

  std::uint64_t encodings() const { return at_most_ones + other_counts; }
};

struct LiftScope {
  /// Also lift where the encoding may say more than its counts.
  bool may_relax = true;
  /// Whether to lift the encoding with these inputs. If it is empty, all are lifted.
  std::function<bool(Clause inputs)> wanted = {};
  /// Finds more counts at more cost. A count may then be of a copy of an input, which hides
  /// symmetry but does not hinder counting.
  bool insists = false;
  /// Hears of what looks like the start of an encoding. A later search may still lift it.
  std::function<void(Clause inputs, std::span<const Var> helpers)> on_stump = {};
};

/// Replaces encodings by the counts that they imply, and releases their variables. It works best
/// before any unit has been propagated, and leaves the formula with all of them propagated. If the
/// budget ends, it keeps what it has lifted.
LiftFigures lift_encodings(WorkingFormula& formula, const LiftScope& scope, Budget& budget);

}  // namespace orbical
