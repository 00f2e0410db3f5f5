// One construction gives three encodings, by the shape of its tree: the generalised totalizer of
// Joshi, Martins and Manquinho, the BDD of Een and Sorensson, and the polynomial watchdog of
// Bailleux, Boufkhad and Roussel. It works from the root down, so only thresholds that matter are
// made, and a later bound reuses them. Each clause is the sum of three definitions.

#include "symmetry/linear/sum_tree.hpp"

#include <array>
#include <unordered_set>

#include "symmetry/core/hash.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {
namespace {

/// A node with more has hardly any gaps, or is too large to encode.
constexpr std::uint64_t kMostPairsOfSums = 10'000;
constexpr std::uint64_t kWorkPerSplit = 12;
constexpr std::uint64_t kWorkPerAddedClause = 60;

}  // namespace

std::size_t SumTree::KeyHash::operator()(const Key& key) const {
  return mix(key.first, static_cast<Hash>(key.second) + mix(static_cast<Hash>(key.second >> 64)));
}

SumTree::SumTree(std::span<const WideTerm> terms, Shape shape, Wide highest,
                 std::uint64_t most_work, Budget& budget)
    : highest_(highest) {
  assert_invariant(!terms.empty(), "a sum has a term");
  std::vector<WideTerm> sorted(terms.begin(), terms.end());
  std::ranges::stable_sort(sorted, std::greater{}, &WideTerm::coefficient);
  if (shape == Shape::kBalanced) add_balanced(sorted);
  if (shape == Shape::kChain) add_chain(sorted);
  if (shape == Shape::kByDigits) add_digits(sorted);
  budget.spend(16 * nodes_.size());
  if (sorted.front().coefficient != sorted.back().coefficient) list_sums(most_work, budget);
}

SumTree::NodeId SumTree::add_leaf(WideTerm term) {
  const auto place = static_cast<std::uint32_t>(leaves_.size());
  leaves_.push_back(term);
  nodes_.push_back({place, place + 1, 0, 0, term.coefficient, term.coefficient, {}});
  return static_cast<NodeId>(nodes_.size() - 1);
}

SumTree::NodeId SumTree::add_parent(NodeId left, NodeId right) {
  const Node& first = nodes_[left];
  const Node& second = nodes_[right];
  assert_invariant(first.end == second.begin, "a node's terms stand together");
  nodes_.push_back({first.begin,
                    second.end,
                    left,
                    right,
                    first.total + second.total,
                    common_factor(first.step, second.step),
                    {}});
  return static_cast<NodeId>(nodes_.size() - 1);
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is logarithmic
SumTree::NodeId SumTree::add_balanced(std::span<const WideTerm> terms) {
  if (terms.size() == 1) return add_leaf(terms[0]);
  const NodeId left = add_balanced(terms.first(terms.size() / 2));
  return add_parent(left, add_balanced(terms.subspan(terms.size() / 2)));
}

void SumTree::add_chain(std::span<const WideTerm> terms) {
  for (const WideTerm& term : terms) add_leaf(term);
  for (auto rest = static_cast<NodeId>(terms.size() - 1), leaf = rest; leaf > 0; --leaf)
    rest = add_parent(leaf - 1, rest);
}

void SumTree::add_digits(std::span<const WideTerm> terms) {
  std::optional<NodeId> lower;
  for (Wide digit = 1; digit <= terms.front().coefficient; digit *= 2) {
    std::vector<WideTerm> with_digit;
    for (const WideTerm& term : terms) {
      if ((term.coefficient & digit) != 0) with_digit.push_back({term.literal, digit});
    }
    if (with_digit.empty()) continue;
    const NodeId count = add_balanced(with_digit);
    lower = lower ? add_parent(*lower, count) : count;
  }
}

void SumTree::list_sums(std::uint64_t most_work, Budget& budget) {
  for (Node& node : nodes_) {
    if (node.is_leaf()) {
      node.sums = {0};
      if (node.total < highest_) node.sums.push_back(node.total);
      continue;
    }
    const std::vector<Wide>& left = nodes_[node.left].sums;
    const std::vector<Wide>& right = nodes_[node.right].sums;
    const std::uint64_t work = left.size() * right.size();
    if (work > std::min(most_work, kMostPairsOfSums)) continue;
    most_work -= work;
    budget.spend(work * search_work(work) / 2);
    for (const Wide first : left) {
      for (const Wide second : right) {
        if (first + second < highest_) node.sums.push_back(first + second);
      }
    }
    std::ranges::sort(node.sums);
    node.sums.erase(std::unique(node.sums.begin(), node.sums.end()), node.sums.end());
    node.sums.shrink_to_fit();
  }
}

/// From highest_ on, every number counts as a sum.
Wide SumTree::sum_from(const Node& node, Wide number) const {
  if (number <= 0) return 0;
  if (node.is_leaf()) return node.total;
  if (number >= highest_) return number;
  if (node.sums.empty()) return std::min(highest_, ((number - 1) / node.step + 1) * node.step);
  const auto found = std::ranges::lower_bound(node.sums, number);
  return found == node.sums.end() ? highest_ : *found;
}

Wide SumTree::sum_below(const Node& node, Wide number) const {
  if (node.is_leaf()) return 0;
  if (number > highest_) return number - 1;
  if (node.sums.empty()) return (number - 1) / node.step * node.step;
  return *std::prev(std::ranges::lower_bound(node.sums, number));
}

SumTree::Key SumTree::key_of_root(Wide number) const {
  assert_invariant(0 < number && number <= nodes_.back().total, "a threshold can be reached");
  return {static_cast<NodeId>(nodes_.size() - 1), sum_from(nodes_.back(), number)};
}

template <class Visit>
void SumTree::for_each_split(Key key, Visit visit) const {
  const auto& [id, number] = key;
  const Node& left = nodes_[nodes_[id].left];
  const Node& right = nodes_[nodes_[id].right];
  for (Wide most_right = right.total; number - most_right <= left.total;) {
    const Wide of_left = sum_from(left, number - most_right);
    const Wide of_right = sum_from(right, number - of_left);
    assert_invariant(of_left + of_right >= number, "two sums reach their parent's threshold");
    if (!visit(of_left, of_right) || of_right == 0) return;
    most_right = sum_below(right, of_right);
  }
}

std::optional<std::uint64_t> SumTree::cost_of(Wide number, std::uint64_t limit,
                                              Budget& budget) const {
  // A checker handles this many terms in the time of one clause. A definition is written twice.
  constexpr std::uint64_t kTermsPerClause = 64;
  constexpr std::uint64_t kPriceOfDefinedTerm = 8;
  std::unordered_set<Key, KeyHash> planned;
  std::vector<Key> undone;
  std::uint64_t terms = 0;
  const auto need = [&](Key key) {
    const Node& node = nodes_[key.first];
    if (key.second == 0 || node.is_leaf() || thresholds_.contains(key) ||
        !planned.insert(key).second)
      return;
    undone.push_back(key);
    terms += kPriceOfDefinedTerm * (node.end - node.begin) + kTermsPerClause;
  };
  for (need(key_of_root(number)); !undone.empty() && terms / kTermsPerClause <= limit;) {
    const Key key = undone.back();
    undone.pop_back();
    const Node& node = nodes_[key.first];
    for_each_split(key, [&](Wide left, Wide right) {
      budget.spend(kWorkPerSplit);
      need({node.left, left});
      need({node.right, right});
      terms += kTermsPerClause + node.end - node.begin;
      return terms / kTermsPerClause <= limit;
    });
  }
  const std::uint64_t cost = terms / kTermsPerClause;
  return cost <= limit ? std::optional(cost) : std::nullopt;
}

std::span<const WideTerm> SumTree::terms_of(const Node& node) const {
  return std::span(leaves_).subspan(node.begin, node.end - node.begin);
}

/// A leaf is its own threshold, and needs no definition.
Threshold SumTree::find_or_define(Key key, std::vector<Key>& undone, ClauseSink& sink) {
  const Node& node = nodes_[key.first];
  if (key.second == 0) return {{}, floor_of(key.first, sink.deriver())};
  if (node.is_leaf()) return {leaves_[node.begin].literal};
  const auto [entry, is_new] = thresholds_.try_emplace(key);
  if (is_new) {
    entry->second = define_threshold(terms_of(node), key.second, sink);
    undone.push_back(key);
  }
  return entry->second;
}

Line SumTree::floor_of(NodeId id, Deriver& deriver) {
  Node& node = nodes_[id];
  if (node.floor == Line::kNone)
    node.floor = deriver.propagate(terms_of(node), 0, std::array{Line::kNone});
  return node.floor;
}

Threshold SumTree::threshold(Wide number, ClauseSink& sink, Budget& budget) {
  std::vector<Key> undone;
  const Threshold root = find_or_define(key_of_root(number), undone, sink);
  std::vector<Lit> clause;
  while (!undone.empty()) {
    const Key key = undone.back();
    undone.pop_back();
    const Threshold own = thresholds_.at(key);
    const Node& node = nodes_[key.first];
    budget.spend(4 * std::uint64_t{node.end - node.begin});
    for_each_split(key, [&](Wide of_left, Wide of_right) {
      const Threshold left = find_or_define({node.left, of_left}, undone, sink);
      const Threshold right = find_or_define({node.right, of_right}, undone, sink);
      clause = {own.literal};
      if (left.literal) clause.push_back(~left.literal);
      // By digits, a literal can be both children.
      if (right.literal && right.literal != left.literal) clause.push_back(~right.literal);
      sink.add(clause, sink.deriver().sum({{left.if_true}, {right.if_true}, {own.if_false}}));
      budget.spend(kWorkPerAddedClause);
      return true;
    });
  }
  return root;
}

}  // namespace orbical
