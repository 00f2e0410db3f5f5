// Cube-and-conquer's first half (Heule, Kullmann, Wieringa and Biere, HVC 2011). The leaf with the
// largest share of the work is split next, on the variable whose two values both simplify most.
// A short search's conflicts suggest the variables to try first.

#include "solver/parallel/splitter.hpp"

#include <cmath>
#include <numeric>
#include <random>

#include "symmetry/core/budget.hpp"

namespace orbical {
namespace {

constexpr std::uint64_t kSplitBaseWork = 2'000'000;
constexpr std::uint64_t kWorkPerLeaf = 25'000;
constexpr std::size_t kFewestCandidates = 8;
constexpr std::size_t kMostCandidates = 2000;
constexpr std::size_t kLongestRanking = 64;

/// The share p of the first branch, if each unit of gain divides the work by the same factor:
/// p^(1/first) = (1 - p)^(1/second). The bounds keep the tree's depth logarithmic.
double share_of_first(double first, double second) {
  constexpr int kSteps = 12;
  double low = 0.1;
  double high = 1 - low;
  for (int step = 0; step < kSteps; ++step) {
    const double middle = (low + high) / 2;
    (second * std::log(middle) < first * std::log(1 - middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace

Splitter::Splitter(const Formula& formula, const std::vector<float>& weights)
    : lookahead_(formula, weights), listed_(weights.size(), false) {
  for (Var var = 1; var < weights.size(); ++var) {
    if (weights[var] > 0 && lookahead_.is_free(var)) by_weight_.push_back(var);
  }
  std::ranges::stable_sort(by_weight_, std::greater(), [&](Var var) { return weights[var]; });
}

bool Splitter::enter(const Node& node) {
  const auto assign = [&](Lit lit) { return lookahead_.assign(lit); };
  return lookahead_.reset() && std::ranges::all_of(node.leaf.cube, assign) &&
         std::ranges::all_of(node.implied, assign);
}

/// From three lists in turn: what was good for the parent, what the cube affects, and what is
/// heavy.
std::vector<Var> Splitter::candidates(const Node& node) {
  const std::vector<Var> affected = lookahead_.affected_variables();
  std::vector<std::span<const Var>> lists{affected, by_weight_};
  if (node.ranking) lists.insert(lists.begin(), *node.ranking);
  std::vector<Var> chosen;
  while (chosen.size() < kMostCandidates && !lists.back().empty()) {
    for (std::span<const Var>& list : lists) {
      while (!list.empty() && (listed_[list.front()] || !lookahead_.is_free(list.front())))
        list = list.subspan(1);
      if (list.empty()) continue;
      listed_[list.front()] = true;
      chosen.push_back(list.front());
    }
  }
  for (const Var var : chosen) listed_[var] = false;
  return chosen;
}

std::optional<std::vector<Splitter::Branching>> Splitter::look_ahead(
    Node& node, std::uint64_t work, const std::function<bool()>& stop_requested) {
  if (!enter(node)) return std::nullopt;
  std::vector<Branching> found;
  const std::vector<Var> variables = candidates(node);
  const std::uint64_t end = lookahead_.work() + work;
  for (const Var var : variables) {
    if (found.size() >= kFewestCandidates && lookahead_.work() >= end) break;
    if (stop_requested()) throw Interrupted();
    if (!lookahead_.is_free(var)) continue;
    const std::optional<double> if_true = lookahead_.probe(Lit(var));
    const std::optional<double> if_false = if_true ? lookahead_.probe(~Lit(var)) : std::nullopt;
    if (if_false) {
      found.push_back({var, *if_true, *if_false});
    } else if (!lookahead_.assign(node.implied.emplace_back(var, !if_true))) {
      return std::nullopt;
    }
  }
  std::erase_if(found, [&](const Branching& one) { return !lookahead_.is_free(one.var); });
  // Failed literals took all the candidates, and there may be others.
  if (found.empty() && !variables.empty()) return look_ahead(node, work, stop_requested);
  std::ranges::stable_sort(found, std::greater(),
                           [](const Branching& one) { return one.if_true * one.if_false; });
  return found;
}

std::vector<Leaf> Splitter::split(const std::vector<Cube>& roots, std::size_t wanted,
                                  const std::function<bool()>& stop_requested) {
  constexpr std::size_t kLeavesPerOpenLeaf = 4;
  std::vector<Leaf> leaves;
  std::vector<Node> open;
  const auto share = [](const Node& node) { return node.leaf.share; };
  open.reserve(roots.size());
  for (const Cube& root : roots) open.push_back({{root, 1}, {}, nullptr});
  // Each level of the tree gets the same work, so the first decisions are the most careful.
  const double work = static_cast<double>(kSplitBaseWork + kWorkPerLeaf * wanted) /
                      (1 + std::log(static_cast<double>(wanted)));
  while (!open.empty() && open.size() < wanted && leaves.size() < kLeavesPerOpenLeaf * wanted) {
    std::ranges::pop_heap(open, {}, share);
    Node node = std::move(open.back());
    open.pop_back();
    const auto splits = static_cast<double>(1 + open.size() + leaves.size());
    const auto found = look_ahead(node, static_cast<std::uint64_t>(work / splits), stop_requested);
    if (!found || found->empty()) {
      leaves.push_back({std::move(node.leaf.cube), found ? node.leaf.share : 0});
      continue;
    }
    auto ranking = std::make_shared<std::vector<Var>>();
    for (std::size_t at = 1; at < std::min(found->size(), kLongestRanking); ++at)
      ranking->push_back((*found)[at].var);
    const Branching& best = found->front();
    const double if_true = share_of_first(best.if_true, best.if_false);
    for (const bool negated : {false, true}) {
      open.push_back({node.leaf, node.implied, ranking});
      open.back().leaf.cube.emplace_back(best.var, negated);
      open.back().leaf.share *= negated ? 1 - if_true : if_true;
      std::ranges::push_heap(open, {}, share);
    }
  }
  for (Node& node : open) leaves.push_back(std::move(node.leaf));
  std::ranges::sort(leaves, {}, &Leaf::cube);
  return leaves;
}

/// Neighbours are about equally hard, so each run of them is spread over the parts. A fixed order
/// within the runs would give a part the same last decisions in all of its cubes.
std::vector<std::vector<Cube>> deal(std::vector<Leaf> leaves, std::size_t parts) {
  std::stable_partition(leaves.begin(), leaves.end(),
                        [](const Leaf& leaf) { return leaf.share > 0; });
  std::vector<std::vector<Cube>> hands(parts);
  std::vector<std::size_t> order(parts);
  std::iota(order.begin(), order.end(), 0);
  std::minstd_rand random;
  for (std::size_t at = 0; at < leaves.size(); ++at) {
    const std::size_t place = at % parts;
    std::swap(order[place], order[place + random() % (parts - place)]);
    hands[order[place]].push_back(std::move(leaves[at].cube));
  }
  for (std::vector<Cube>& hand : hands) std::ranges::sort(hand);
  return hands;
}

}  // namespace orbical
