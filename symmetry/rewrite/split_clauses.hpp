#pragma once

#include "symmetry/core/budget.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// A clause that join_split_clauses took out of the formula.
struct Piece {
  std::vector<Lit> literals;
  /// Making this true satisfies the piece, and the joined clause then does the same for its
  /// partner.
  Lit link;
  /// False if it was itself joined from pieces.
  bool is_original = true;
};

/// Whether a good part of the variables are links: they occur once with each sign.
bool has_many_links(const Formula& formula);

/// Resolves the links away. The formula no longer implies the input until the result is restored.
std::vector<Piece> join_split_clauses(WorkingFormula& formula, Budget& budget);

/// Puts the pieces back. This excludes no assignment of the other variables that is a model now.
void restore_pieces(const std::vector<Piece>& pieces, WorkingFormula& formula);

}  // namespace orbical
