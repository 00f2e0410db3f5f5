#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/counts/merge.hpp"

namespace orbical {

/// Encodings of counts that are trees of merges.
struct Forest {
  struct Tree {
    /// Children before parents, and the root last. Each with whether it counts the other way.
    std::vector<Merge::Child> nodes;
    std::vector<Lit> inputs;
    /// They occur in no clause but these, and in no other tree.
    std::vector<Var> variables;
    std::vector<ClauseIndex> clauses;
  };

  Merges merges;
  std::vector<Tree> trees;
  /// Some encoding was followed for a while and then lost.
  bool has_stumps = false;
};

/// Whether to look through wires that only copy another, as simplification leaves them.
enum class Copies : std::uint8_t { kNowhere, kAtSeedsOnly, kAnywhere };

/// Finds sequential counters, BDDs, totalizers, modulo totalizers and networks by their structure
/// alone. If the budget ends, it returns what it has.
Forest find_trees(FormulaIndex& index, Copies copies);

}  // namespace orbical
