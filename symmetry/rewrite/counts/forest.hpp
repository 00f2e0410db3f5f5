#pragma once

#include "symmetry/rewrite/counts/merge.hpp"

namespace orbical {

/// Encodings of counts that are trees of merges.
struct Forest {
  struct Tree {
    /// Children before parents, and the root last. Each with whether it counts the other way.
    std::vector<Merge::Child> nodes;
    std::vector<Lit> inputs;
    /// They occur in no clause but these, and in no other tree. The root's wires are not among
    /// them: those are *outputs*, which other clauses use, and they stay.
    std::vector<Var> variables;
    std::vector<ClauseIndex> clauses;
  };
  /// A lemma of a tree's root: at most so many inputs are true, or with `side` false, unless one of
  /// the lemma's outputs holds.
  struct Bound {
    bool side;
    ClauseIndex lemma;
    std::uint32_t most;
  };

  Merges merges;
  std::vector<Tree> trees;
  /// Some encoding was followed for a while and then lost.
  bool has_stumps = false;
  std::vector<MergeId> stumps;
  /// Of one of these, the wires were few enough to be outputs.
  bool has_narrow_stumps = false;
  /// Wrong seeds used up the patience.
  bool gave_up = false;

  const Merge& root_of(const Tree& tree) const { return merges[tree.nodes.back().id]; }
};

Forest::Tree tree_below(MergeId root, const Merges& merges);

/// None if a lemma holds whatever the sum.
std::vector<Forest::Bound> bounds_of(const Merge& root);

}  // namespace orbical
