// A short at-most-one becomes its pairs. Any other count becomes a totalizer (Bailleux and
// Boufkhad, CP 2003) with only the thresholds that can decide it. The two halves of "exactly" share
// one.

#include "symmetry/rewrite/counts/encode.hpp"

#include <algorithm>
#include <map>

namespace orbical {
namespace {

constexpr std::size_t kLongestPairwise = 40;

Counter::NodeId add_tree(Counter& counter, Clause inputs) {
  if (inputs.size() == 1) return counter.add_leaf(inputs[0]);
  const Counter::NodeId left = add_tree(counter, inputs.first(inputs.size() / 2));
  return counter.add_parent(left, add_tree(counter, inputs.subspan(inputs.size() / 2)));
}

/// Adds the clauses that make `least` to `most` true inputs below the node show in its thresholds,
/// or with `of_false` as many false inputs.
void add_band(CounterDerivation& encoding, Counter::NodeId id, std::uint32_t least,
              std::uint32_t most, bool of_false) {
  Counter& counter = encoding.counter;
  const Counter::Node node = counter.nodes()[id];
  if (node.input) return;
  const std::uint32_t left_size = counter.nodes()[node.left].size;
  const std::uint32_t right_size = counter.nodes()[node.right].size;
  const std::uint32_t least_left = least - std::min(least, right_size);
  const std::uint32_t least_right = least - std::min(least, left_size);
  add_band(encoding, node.left, std::max(1U, least_left), std::min(most, left_size), of_false);
  add_band(encoding, node.right, std::max(1U, least_right), std::min(most, right_size), of_false);
  for (std::uint32_t left = least_left; left <= std::min(most, left_size); ++left) {
    for (std::uint32_t right = least - std::min(least, left);
         right <= std::min(most - left, right_size); ++right) {
      encoding.steps.push_back(of_false ? split_step(counter, id, left_size + 1 - left,
                                                     right_size + 1 - right,
                                                     node.size + 1 - left - right)
                                        : join_step(counter, id, left, right));
    }
  }
}

/// With `of_inputs` the count asks for the counter's inputs, and else for their negations.
void add_count(CounterDerivation& encoding, ClauseIndex index, bool of_inputs,
               const WorkingFormula& formula) {
  Counter& counter = encoding.counter;
  const auto too_many = static_cast<std::uint32_t>(formula.constraints().slack(index) + 1);
  add_band(encoding, counter.root(), too_many, too_many, of_inputs);
  CounterStep& bound = encoding.steps.emplace_back();
  bound.kind = of_inputs ? CounterStep::Kind::kReaches : CounterStep::Kind::kBelow;
  bound.node = counter.root();
  bound.own = of_inputs ? formula.constraints().needed(index) : too_many;
  bound.clause = {counter.threshold(bound.node, bound.own) ^ !of_inputs};
  bound.hints = {formula.name_of(index)};
}

}  // namespace

void encode_counts(WorkingFormula& formula, Clause order, Budget& budget) {
  const Formula& constraints = formula.constraints();
  if (!constraints.may_have_counts()) return;
  const Budget::Whole whole(budget);
  std::vector<std::size_t> places(constraints.max_var() + std::size_t{1}, order.size());
  for (std::size_t at = 0; at < order.size(); ++at) places[order[at].var()] = at;

  // Under the signs that make the first literal positive.
  std::map<std::vector<Lit>, std::vector<std::pair<ClauseIndex, bool>>> by_inputs;
  for (ClauseIndex index = 0, end = constraints.size(); index < end; ++index) {
    if (!constraints.is_count(index)) continue;
    std::vector<Lit> inputs(constraints[index].begin(), constraints[index].end());
    budget.spend(32 * inputs.size());
    if (constraints.slack(index) == 1 && inputs.size() <= kLongestPairwise) {
      formula.encode_by_pairs(index);
      continue;
    }
    std::ranges::sort(inputs, {}, [&](Lit lit) { return std::pair(places[lit.var()], lit); });
    const bool negate = inputs.front().negated();
    for (Lit& input : inputs) input = input ^ negate;
    by_inputs[std::move(inputs)].emplace_back(index, !negate);
  }
  for (const auto& [inputs, counts] : by_inputs) {
    CounterDerivation encoding{Counter(constraints.max_var()), {}};
    add_tree(encoding.counter, inputs);
    std::vector<ClauseIndex> encoded;
    for (const auto& [index, of_inputs] : counts) {
      add_count(encoding, index, of_inputs, formula);
      encoded.push_back(index);
    }
    formula.encode_by_counter(encoded, encoding);
    budget.spend(64 * encoding.steps.size());
  }
  formula.drop_removed();
}

}  // namespace orbical
