#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "symmetry/linear/clause_sink.hpp"

namespace orbical {

/// Adds terms up in a binary tree. A node has a threshold for each number that has been asked of
/// it, and clauses that make it true if the node's sum reaches that number.
class SumTree {
 public:
  enum class Shape : std::uint8_t {
    /// A totalizer, and with unequal weights a generalised one.
    kBalanced,
    /// A reduced BDD, with the heaviest term on top.
    kChain,
    /// A totalizer for each binary digit of the weights, as in the polynomial watchdog.
    kByDigits
  };

  /// No number above `highest` will be asked for. `most_work` bounds the look for gaps between
  /// sums.
  SumTree(std::span<const WideTerm> terms, Shape shape, Wide highest, std::uint64_t most_work,
          Budget& budget);

  /// What threshold() would cost a solver and a checker, in clauses. None if that is above `limit`.
  std::optional<std::uint64_t> cost_of(Wide number, std::uint64_t limit, Budget& budget) const;
  /// For a number from 1 to the sum of all terms. It may stand for a higher one, where no sum is
  /// between.
  Threshold threshold(Wide number, ClauseSink& sink, Budget& budget);

 private:
  using NodeId = std::uint32_t;
  struct Node {
    /// Its terms, in leaves_.
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    NodeId left = 0;
    NodeId right = 0;
    Wide total = 0;
    /// It divides all sums.
    Wide step = 0;
    /// Those below highest_, in order, if they are known.
    std::vector<Wide> sums;
    /// That the sum is at least 0.
    Line floor = Line::kNone;

    bool is_leaf() const { return end == begin + 1; }
  };
  using Key = std::pair<NodeId, Wide>;
  struct KeyHash {
    std::size_t operator()(const Key& key) const;
  };

  NodeId add_leaf(WideTerm term);
  NodeId add_parent(NodeId left, NodeId right);
  NodeId add_balanced(std::span<const WideTerm> terms);
  void add_chain(std::span<const WideTerm> terms);
  void add_digits(std::span<const WideTerm> terms);
  void list_sums(std::uint64_t most_work, Budget& budget);

  /// Of the numbers that may be the node's sum: the least from `number` on, and the greatest below
  /// it.
  Wide sum_from(const Node& node, Wide number) const;
  Wide sum_below(const Node& node, Wide number) const;
  Key key_of_root(Wide number) const;
  /// Calls `visit(left, right)` for the least pairs of the children's sums that reach the number,
  /// until that returns false.
  template <class Visit>
  void for_each_split(Key key, Visit visit) const;
  std::span<const WideTerm> terms_of(const Node& node) const;
  Threshold find_or_define(Key key, std::vector<Key>& undone, ClauseSink& sink);
  Line floor_of(NodeId id, Deriver& deriver);

  Wide highest_;
  std::vector<WideTerm> leaves_;
  /// Children come before their parent, and the root comes last.
  std::vector<Node> nodes_;
  std::unordered_map<Key, Threshold, KeyHash> thresholds_;
};

}  // namespace orbical
