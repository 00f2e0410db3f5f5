#include "symmetry/rewrite/counts/counter.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// Without the thresholds that are constant.
std::vector<Lit> present(std::initializer_list<Lit> literals) {
  std::vector<Lit> clause;
  clause.reserve(literals.size());
  for (const Lit lit : literals) {
    if (lit) clause.push_back(lit);
  }
  return clause;
}

}  // namespace

CounterStep join_step(Counter& counter, Counter::NodeId node, std::uint32_t left,
                      std::uint32_t right) {
  const Counter::Node parent = counter.nodes()[node];
  assert_invariant(left + right > 0 && left <= counter.nodes()[parent.left].size &&
                       right <= counter.nodes()[parent.right].size,
                   "a join adds sums that can occur");
  return {CounterStep::Kind::kJoin,
          node,
          left,
          right,
          left + right,
          present({~counter.threshold(parent.left, left), ~counter.threshold(parent.right, right),
                   counter.threshold(node, left + right)}),
          {}};
}

CounterStep split_step(Counter& counter, Counter::NodeId node, std::uint32_t left,
                       std::uint32_t right, std::uint32_t own) {
  const Counter::Node parent = counter.nodes()[node];
  assert_invariant(left > 0 && right > 0 && left + right <= own + 1 && own <= parent.size,
                   "two sums below their thresholds stay below the parent's");
  return {CounterStep::Kind::kSplit,
          node,
          left,
          right,
          own,
          present({~counter.threshold(node, own), counter.threshold(parent.left, left),
                   counter.threshold(parent.right, right)}),
          {}};
}

CounterStep order_step(Counter& counter, Counter::NodeId node, std::uint32_t higher,
                       std::uint32_t lower) {
  assert_invariant(0 < lower && lower < higher && higher <= counter.nodes()[node].size,
                   "a threshold implies only lower ones");
  return {CounterStep::Kind::kOrder,
          node,
          higher,
          0,
          lower,
          {~counter.threshold(node, higher), counter.threshold(node, lower)},
          {}};
}

}  // namespace orbical
