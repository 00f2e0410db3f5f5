#pragma once

#include <algorithm>
#include <cstdint>
#include <variant>
#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/term.hpp"

namespace orbical {

/// Positive multiples of earlier lines, and of axioms that a literal is at least 0, added up. The
/// result is written with positive coefficients and divided, rounding up.
struct Sum {
  struct Multiple {
    std::uint32_t line;
    std::int64_t factor = 1;
  };
  std::vector<Multiple> multiples;
  std::vector<Term> axioms;
  std::int64_t divisor = 1;
};

/// A refutation in cutting planes. Each line is an inequality, and the last one has no solution.
struct Certificate {
  /// A constraint of the formula.
  struct Premise {
    ClauseIndex index;
  };
  /// The trigger propagates the forced literals, or a conflict if there are none. The inequality is
  /// degree() * ~trigger + forced >= degree().
  struct Probe {
    Lit trigger;
    std::vector<Lit> forced;

    std::int64_t degree() const { return std::max<std::int64_t>(1, std::ssize(forced)); }
  };
  using Line = std::variant<Premise, Probe, Sum>;

  std::vector<Line> lines;
};

}  // namespace orbical
