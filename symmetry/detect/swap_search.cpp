// Colour the graph twice: once with the seeds marked (1, 2), once with (2, 1). A vertex whose two
// colours differ must move, and only such vertices pass their colours on, which keeps the search
// local. All others are taken as fixed, and their identities tell the moved literals apart. The
// idea of following only the difference is that of Darga, Sakallah and Markov, "Faster Symmetry
// Discovery using Sparsity of Symmetries", DAC 2008.

#include "symmetry/detect/swap_search.hpp"

#include <algorithm>

namespace orbical {
namespace {

constexpr Hash kNegationSalt = 0x9e37;
constexpr int kMostMatchingRounds = 256;
/// Many rounds are for swaps that move little of the graph.
constexpr std::uint64_t kMostMatchingPasses = 32;
constexpr std::uint64_t kMatchingBaseWork = 500'000;

}  // namespace

SwapSearch::SwapSearch(const Graph& graph, Budget& budget)
    : graph_(graph),
      budget_(budget),
      views_(graph.size()),
      states_(graph.size(), State::kUntouched),
      refined_in_round_(graph.size(), 0) {}

std::optional<Permutation> SwapSearch::guess(Vertex first, Vertex second) {
  for (const Vertex vertex : touched_) states_[vertex] = State::kUntouched;
  touched_.clear();
  budget_.spend(32);
  pairs_ = 0;
  moved_ = {first, second};
  for (const Vertex seed : moved_) {
    touch(seed);
    states_[seed] = State::kMoved;
  }
  pair_up(first, second);
  if (!spread_differences()) return std::nullopt;
  std::erase_if(moved_, [&](Vertex vertex) { return !graph_.is_literal(vertex); });
  return match_moved_literals();
}

void SwapSearch::touch(Vertex vertex) {
  if (states_[vertex] != State::kUntouched) return;
  states_[vertex] = State::kTouched;
  views_[vertex] = {graph_.colours[vertex], graph_.colours[vertex]};
  touched_.push_back(vertex);
}

void SwapSearch::pair_up(Vertex first, Vertex second) {
  ++pairs_;
  const Hash one = mix(pairs_, 1);
  const Hash two = mix(pairs_, 2);
  views_[first] += {one, two};
  views_[second] += {two, one};
}

/// Layer by layer, so that the result does not depend on the numbering. False if the two
/// colourings cannot be images of each other.
bool SwapSearch::spread_differences() {
  std::vector<Vertex> reached;
  const auto pass_on = [&](Vertex target, const Views& views) {
    if (states_[target] == State::kMoved) return;
    touch(target);
    if (views_[target].left == views_[target].right) reached.push_back(target);
    views_[target] += views;
  };
  for (std::size_t done = 0; done < moved_.size();) {
    for (; done < moved_.size(); ++done) {
      const Vertex vertex = moved_[done];
      if (graph_.is_literal(vertex)) pass_on(vertex ^ 1U, views_[vertex].mixed(kNegationSalt));
      const Views views = views_[vertex].mixed();
      for (const Vertex neighbour : graph_.neighbours.of(vertex, budget_))
        pass_on(neighbour, views);
    }
    Hash imbalance = 0;
    for (const Vertex vertex : reached) {
      if (states_[vertex] == State::kMoved || views_[vertex].left == views_[vertex].right) continue;
      states_[vertex] = State::kMoved;
      moved_.push_back(vertex);
      imbalance += views_[vertex].key() - views_[vertex].partner_key();
    }
    reached.clear();
    if (imbalance != 0) return false;
  }
  return true;
}

std::optional<Permutation> SwapSearch::match_moved_literals() {
  std::size_t previous_classes = 0;
  const std::uint64_t deadline =
      budget_.spent() + kMatchingBaseWork + kMostMatchingPasses * graph_.volume();
  for (int round = 0; round < kMostMatchingRounds && budget_.spent() < deadline; ++round) {
    const std::size_t classes = sort_moved_literals();
    if (classes == moved_.size()) return read_matching();
    if (classes == previous_classes) {
      // What is left is symmetry inside the moved part, where any choice should do.
      const Vertex open =
          std::ranges::adjacent_find(keyed_, {}, &std::pair<Hash, Vertex>::first)->second;
      const std::optional<Vertex> partner = partner_of(open);
      if (!partner) return std::nullopt;
      pair_up(open, *partner);
    }
    previous_classes = classes;
    refine_moved_literals();
  }
  return std::nullopt;
}

/// Returns the number of classes.
std::size_t SwapSearch::sort_moved_literals() {
  keyed_.clear();
  for (const Vertex vertex : moved_) keyed_.emplace_back(views_[vertex].key(), vertex);
  std::ranges::sort(keyed_);
  budget_.spend(search_work(keyed_.size()) * keyed_.size());
  std::size_t classes = 1;
  for (std::size_t i = 1; i < keyed_.size(); ++i) {
    classes += keyed_[i].first != keyed_[i - 1].first ? 1 : 0;
  }
  return classes;
}

std::optional<Vertex> SwapSearch::partner_of(Vertex vertex) const {
  budget_.spend(2 * search_work(keyed_.size()));
  const Hash key = views_[vertex].partner_key();
  const auto found = std::ranges::lower_bound(keyed_, key, {}, &std::pair<Hash, Vertex>::first);
  if (found == keyed_.end() || found->first != key) return std::nullopt;
  return found->second;
}

std::optional<Permutation> SwapSearch::read_matching() const {
  std::vector<Permutation::Move> moves;
  for (const Vertex vertex : moved_) {
    if (vertex % 2 != 0) continue;
    const std::optional<Vertex> partner = partner_of(vertex);
    if (!partner) return std::nullopt;
    moves.push_back({vertex / 2, Lit::from_code(*partner)});
  }
  Permutation swap(std::move(moves));
  if (swap.is_identity() || swap != swap.inverse()) return std::nullopt;
  return swap;
}

SwapSearch::Views SwapSearch::literal_views(Vertex literal) const {
  if (states_[literal] == State::kMoved) return views_[literal];
  const Hash identity = mix(literal);
  return {identity, identity};
}

void SwapSearch::refine_moved_literals() {
  ++round_;
  const auto set_views = [&](Vertex set) {
    if (std::exchange(refined_in_round_[set], round_) != round_) {
      Views sum;
      for (const Vertex member : graph_.neighbours.of(set, budget_)) sum += literal_views(member);
      views_[set] = sum.mixed(graph_.colours[set]);
    }
    return views_[set];
  };
  std::vector<Views> next;
  next.reserve(moved_.size());
  for (const Vertex vertex : moved_) {
    Views sum = views_[vertex].mixed();
    sum += literal_views(vertex ^ 1U).mixed(kNegationSalt);
    for (const Vertex neighbour : graph_.neighbours.of(vertex, budget_)) {
      sum += graph_.is_literal(neighbour) ? literal_views(neighbour) : set_views(neighbour);
    }
    next.push_back(sum.mixed());
  }
  for (std::size_t i = 0; i < moved_.size(); ++i) views_[moved_[i]] = next[i];
}

}  // namespace orbical
