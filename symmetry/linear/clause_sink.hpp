#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/deriver.hpp"

namespace orbical {

/// Where an encoding's clauses go: into a formula, or straight into a solver.
class ClauseSink {
 public:
  ClauseSink() = default;
  ClauseSink(const ClauseSink&) = delete;
  ClauseSink& operator=(const ClauseSink&) = delete;
  virtual ~ClauseSink() = default;

  virtual Deriver& deriver() = 0;
  virtual Lit new_variable() = 0;
  /// The line propagates all that the clause does. It is the clause's alone, and may be deleted
  /// with it.
  virtual void add(Clause clause, Line line) = 0;
  /// The same for a line that is needed for more.
  virtual void add_part_of(Clause clause, Line line) = 0;
};

/// The two halves of the definition of a new literal as "the terms add up to this number or more".
struct Threshold {
  Lit literal;
  /// terms + number ~literal >= number.
  Line if_true = Line::kNone;
  Line if_false = Line::kNone;
};

/// Coefficients are positive. A variable may be repeated, with one sign.
Threshold define_threshold(std::span<const WideTerm> terms, Wide number, ClauseSink& sink);

}  // namespace orbical
