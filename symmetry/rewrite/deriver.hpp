#pragma once

#include <initializer_list>
#include <span>
#include <vector>

#include "symmetry/core/term.hpp"

namespace orbical {

/// An inequality of a proof.
enum class Line : std::uint64_t { kNone = 0 };

/// Takes down reasoning in cutting planes, for steps that work with weights. This base ignores it,
/// and returns no lines.
class Deriver {
 public:
  /// One that is no line is skipped.
  struct Multiple {
    Line line;
    Wide factor = 1;
  };
  /// What is done to a sum: first the division, which rounds up.
  struct Rounding {
    Wide divisor;
    bool saturates;
  };
  static constexpr Rounding kExact{1, false};
  static constexpr Rounding kSaturated{1, true};

  Deriver() = default;
  Deriver(const Deriver&) = delete;
  Deriver& operator=(const Deriver&) = delete;
  virtual ~Deriver() = default;

  /// If not, work that serves only the proof can be spared.
  virtual bool is_heard() const { return false; }
  /// A new variable that lives only in the proof. It is above kMaxVariables.
  virtual Lit helper() { return {}; }

  /// Adds terms >= degree, which making the witness true repairs. Coefficients may be negative.
  virtual Line define(std::span<const WideTerm> /*terms*/, Wide /*degree*/, Lit /*witness*/) {
    return Line::kNone;
  }
  /// An axiom says that its literal is at least 0. The one of ~x weakens x away.
  virtual Line add_up(std::span<const Multiple> /*lines*/, std::span<const WideTerm> /*axioms*/,
                      Rounding /*rounding*/) {
    return Line::kNone;
  }
  /// Adds what follows by unit propagation on the hints, or on everything if the list is empty.
  /// Hints that are no lines are skipped.
  virtual Line propagate(std::span<const WideTerm> /*terms*/, Wide /*degree*/,
                         std::span<const Line> /*hints*/) {
    return Line::kNone;
  }
  virtual Line propagate_clause(Clause /*clause*/, std::span<const Line> /*hints*/) {
    return Line::kNone;
  }
  /// Of lines that were derived here, and that no order has been loaded over. It empties the list.
  virtual void discard(std::vector<Line>& lines) { lines.clear(); }

  Line sum(std::initializer_list<Multiple> lines, Rounding rounding = kExact) {
    return add_up({lines.begin(), lines.size()}, {}, rounding);
  }
};

}  // namespace orbical
