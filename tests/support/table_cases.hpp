#pragma once

#include "tests/support/random_cases.hpp"

namespace orbical::test {

enum class TableKind : std::uint8_t {
  kGraph,
  kTournament,
  kDigraph,
  kEdgeColouring,
  kHypergraph,
  kIncidenceMatrix,
  kSquare,
  kOperation,
};
inline constexpr std::uint32_t kTableKinds = 8;

/// The variables of one kind of table, with the swaps of neighbouring points.
struct TableShape {
  /// With `extra`, a variable for each point of the first set moves along.
  TableShape(TableKind kind, Var points, bool extra = false);

  Var variables = 0;
  /// The variables before the extra ones.
  Var cells = 0;
  std::vector<Permutation> swaps;
  /// The cells that share all points but the last, for one choice of those.
  std::vector<Lit> line;
};

/// Random clauses and their images, and maybe an encoded count over all cells.
Formula table_formula(const TableShape& shape, Random& random);
/// Of any kind, sometimes with a point pinned.
Formula table_formula(Random& random);
/// About as many cells must be true as a forbidden pattern allows, so that the check has work.
Formula hard_table_formula(Random& random);
/// One of those two, beside parts that need fixing or lex-leader clauses, and in disguise.
Formula table_among_others(Random& random);

}  // namespace orbical::test
