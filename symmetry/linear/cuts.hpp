#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/counting/cliques.hpp"
#include "symmetry/linear/trail.hpp"

namespace orbical {

/// What counting derives from a formula, for a linear program with costs: cliques, counts of
/// subsets, divided counts, and sums divided by 2 or 3.
class Cuts {
 public:
  /// Each constraint has a line that says just that. The arguments must outlive it.
  Cuts(const Formula& formula, std::span<const Line> lines, Deriver& deriver, Budget& budget);

  /// A contradiction among the formula's equations, if there is one.
  std::optional<Fact> refute_equations();
  /// A clause that some count implies, even in fractions.
  bool is_superseded(ClauseIndex index) const { return rows_.is_superseded(index); }
  /// Of those that are known and have not been given out, the most violated.
  std::vector<Fact> take_violated(const Fractions& point, std::size_t most);
  /// Looks for more.
  void separate(const Fractions& point);

 private:
  /// What the sum's rows say, and then the sum.
  std::vector<Fact> certify(const Sum& sum);

  std::span<const Line> lines_;
  Deriver& deriver_;
  FormulaIndex index_;
  Rows rows_;
  std::optional<Cliques> by_propagation_;
  bool seeks_cliques_ = true;
  bool seeks_parities_ = true;
  std::vector<bool> is_taken_;  // by row
};

}  // namespace orbical
