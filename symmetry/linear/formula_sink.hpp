#pragma once

#include "symmetry/linear/clause_sink.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Adds an encoding to a working formula. No symmetry step may follow.
class FormulaSink final : public ClauseSink {
 public:
  explicit FormulaSink(WorkingFormula& formula) : formula_(formula) {}

  Deriver& deriver() override { return formula_.deriver(); }
  Lit new_variable() override { return formula_.new_variable(); }
  void add(Clause clause, Line line) override { formula_.add_derived({clause}, line); }
  /// A search never deletes the formula's own lines.
  void add_part_of(Clause clause, Line line) override { add(clause, line); }

 private:
  WorkingFormula& formula_;
};

}  // namespace orbical
