#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "symmetry/core/formula.hpp"

namespace orbical {

using MergeId = std::uint32_t;

/// What an encoding's clauses say of a node's wires, by the number of its inputs that are true.
/// Sums at which they say the same make a level.
struct Reading {
  struct Level {
    /// The level's least sum. The first level's is 0.
    std::uint32_t from;
    /// Its lemmas end here. They are what it says beyond the levels before it.
    ClauseIndex lemmas_end;
  };
  std::vector<Level> levels;
  /// Clauses over the wires. An empty one forbids its level, which is then the last.
  Formula lemmas;
  /// The node's clauses say nothing but this, here and below.
  bool is_complete = true;

  explicit operator bool() const { return !levels.empty(); }
  ClauseIndex lemmas_begin(std::size_t level) const {
    return level == 0 ? 0 : levels[level - 1].lemmas_end;
  }
  bool has_bound() const { return lemmas.size() > 0 && lemmas[lemmas.size() - 1].empty(); }
};

/// A node of an encoding's tree: an input, or the clauses that merge two nodes' wires into its own.
struct Merge {
  struct Child {
    MergeId id = 0;
    /// Its literals count the other way.
    bool flipped = false;
  };

  std::array<Child, 2> children{};
  std::uint32_t size = 1;
  /// Its own variables, each as the literal that more true inputs make true. The first are the
  /// wires, which occur in further clauses. A leaf has its input, and a root has few wires or none.
  std::vector<Lit> literals;
  std::uint32_t wire_count = 0;
  /// For each of them, a guess at the sum from which it is true.
  std::vector<std::uint32_t> thresholds;
  std::vector<ClauseIndex> clauses;
  /// The further clauses of its wires.
  std::vector<ClauseIndex> open;
  /// By the true inputs, and, with all literals negated, by the false ones. Converse clauses give
  /// the second.
  std::array<Reading, 2> readings;

  bool is_leaf() const { return size == 1; }
  Clause wires() const { return {literals.data(), wire_count}; }
  bool is_among_wires(Clause clause) const {
    return std::ranges::all_of(
        clause, [&](Lit lit) { return std::ranges::count(wires(), lit.var(), &Lit::var) > 0; });
  }
};

using Merges = std::vector<Merge>;

/// Which of a child's readings goes with this one of its parent.
inline bool side_of(const Merge::Child& child, bool side) { return side != child.flipped; }

}  // namespace orbical
