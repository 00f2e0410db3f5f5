#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "symmetry/core/literal.hpp"

namespace orbical {

/// A binary tree over some literals. A node's *sum* is the number of true literals below it, and a
/// *threshold* is a literal that is true exactly if a sum reaches some number.
class Counter {
 public:
  using NodeId = std::uint32_t;
  struct Node {
    std::uint32_t size;
    /// Only a leaf has one.
    Lit input;
    NodeId left = 0;
    NodeId right = 0;
  };

  /// The thresholds get the variables after this one.
  explicit Counter(Var last_variable) : last_variable_(last_variable) {}

  /// Children come before their parent, and the root comes last.
  NodeId add_leaf(Lit input) { return add({1, input}); }
  NodeId add_parent(NodeId left, NodeId right) {
    return add({nodes_[left].size + nodes_[right].size, {}, left, right});
  }
  const std::vector<Node>& nodes() const { return nodes_; }
  NodeId root() const { return static_cast<NodeId>(nodes_.size() - 1); }
  Var before_thresholds() const { return last_variable_ - static_cast<Var>(thresholds_.size()); }
  Var last_variable() const { return last_variable_; }

  /// None for 0, which every sum reaches, and for a number past the node's size.
  Lit threshold(NodeId node, std::uint32_t number) {
    if (number == 0 || number > nodes_[node].size) return {};
    if (nodes_[node].input) return nodes_[node].input;
    const auto [entry, is_new] = thresholds_.try_emplace(key(node, number), last_variable_ + 1);
    last_variable_ += is_new ? 1 : 0;
    return Lit(entry->second);
  }
  /// Of a node that is no leaf, once threshold() has made it.
  Lit made_threshold(NodeId node, std::uint32_t number) const {
    return Lit(thresholds_.at(key(node, number)));
  }

 private:
  static std::uint64_t key(NodeId node, std::uint32_t number) {
    return std::uint64_t{node} << 32U | number;
  }
  NodeId add(Node node) {
    nodes_.push_back(node);
    return root();
  }

  std::vector<Node> nodes_;
  std::unordered_map<std::uint64_t, Var> thresholds_;
  Var last_variable_;
};

/// A clause over a counter's thresholds, and why it holds.
struct CounterStep {
  enum class Kind : std::uint8_t {
    /// If the children's sums reach `left` and `right`, the node's reaches `own`.
    kJoin,
    /// If the node's sum reaches `own`, a child's reaches `left` or `right`.
    kSplit,
    /// If the node's sum reaches `left`, it reaches the smaller `own`.
    kOrder,
    /// By the count that is hinted, the root's sum stays below `own`, or reaches it.
    kBelow,
    kReaches,
    /// By unit propagation on the hints.
    kPropagation,
  };
  /// A hint with this bit is the position of an earlier step. Any other is a clause's name.
  static constexpr std::uint32_t kEarlierStep = 1U << 31U;

  Kind kind = Kind::kPropagation;
  Counter::NodeId node = 0;
  std::uint32_t left = 0;
  std::uint32_t right = 0;
  std::uint32_t own = 0;
  std::vector<Lit> clause;
  std::vector<std::uint32_t> hints;
};

/// Each makes the thresholds that it needs, and asserts its arithmetic.
CounterStep join_step(Counter& counter, Counter::NodeId node, std::uint32_t left,
                      std::uint32_t right);
CounterStep split_step(Counter& counter, Counter::NodeId node, std::uint32_t left,
                       std::uint32_t right, std::uint32_t own);
CounterStep order_step(Counter& counter, Counter::NodeId node, std::uint32_t higher,
                       std::uint32_t lower);

struct CounterDerivation {
  Counter counter;
  std::vector<CounterStep> steps;
};

}  // namespace orbical
