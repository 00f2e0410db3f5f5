#pragma once

#include <vector>

#include "symmetry/core/invariant.hpp"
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
  if (pieces.empty()) return;
  std::vector<bool> is_link(formula.constraints().max_var() + std::size_t{1}, false);
  for (const Piece& piece : pieces) is_link[piece.link.var()] = true;
  for (const Lit lit : formula.constraints().literals())
    assert_invariant(!is_link[lit.var()], "a link is free until its pieces come back");
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    formula.restore(piece->literals, piece->link, piece->is_original);
  }
}

}  // namespace orbical
