#pragma once

#include "symmetry/counting/linear_program.hpp"

namespace orbical {

/// Decides whether all rows have a fractional solution, with a linear program of few of them.
class Relaxation {
 public:
  explicit Relaxation(Rows& rows);

  /// Takes in the rows that are new. Returns whether point() satisfies all.
  bool solve();
  const Fractions& point() const { return program_.point(); }
  /// Otherwise, a sum of rows that is a contradiction, unless floating point has misled it.
  std::optional<Sum> contradiction();

  /// The counts, and the clauses that have mattered so far.
  std::vector<Row> relevant_rows() const;

 private:
  bool is_open(Row row) const { return !taken_[row] && !rows_.is_superseded(row); }
  std::vector<Row> take_violated();
  void take_pressed(std::vector<Row>& taken);

  Rows& rows_;
  LinearProgram program_;
  std::vector<bool> taken_;  // by row
  /// By code: whether a count in the program limits the literal.
  std::vector<bool> pressed_;
};

}  // namespace orbical
