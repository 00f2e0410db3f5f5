#pragma once

#include <vector>

#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// A clause that a rewriting took out of the formula together with one of its variables, the link.
/// It comes back before the search, so that models need no repair.
struct Piece {
  std::vector<Lit> literals;
  /// Making this true satisfies the piece, and the formula then does the same for its partner.
  Lit link;
  /// False if it was itself joined from pieces.
  bool is_original = true;
};

/// Puts the pieces back. This excludes no assignment of the other variables that is a model now,
/// provided that the formula still implies what it did when they were taken out.
inline void restore_pieces(const std::vector<Piece>& pieces, WorkingFormula& formula) {
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    formula.restore(piece->literals, piece->link, piece->is_original);
  }
}

}  // namespace orbical
