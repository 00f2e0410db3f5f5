#include "symmetry/detect/chain_builder.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_map>

namespace orbical {
namespace {

Permutation conjugate(const Permutation& permutation, const Permutation& involution) {
  return involution.then(permutation).then(involution);
}

}  // namespace

ChainBuilder::ChainBuilder(const Graph& graph, FormulaIndex& index)
    : graph_(graph),
      index_(index),
      orbits_(graph.literal_count()),
      swaps_moving_(graph.variables.size()) {}

/// The known swaps that do not commute with this one, in ascending order. Two involutions commute
/// if they do so on the variables that both move.
std::vector<std::size_t> ChainBuilder::conflicts_of(const Permutation& swap) const {
  std::vector<std::size_t> conflicts;
  for (const auto& [var, image] : swap.moves()) {
    for (const std::uint32_t other : swaps_moving_[var]) {
      if (swaps_[other](image) != swap(swaps_[other](Lit(var)))) conflicts.push_back(other);
    }
    index_.budget().spend(2 * search_work(swap.support_size()) * swaps_moving_[var].size());
  }
  std::ranges::sort(conflicts);
  conflicts.erase(std::unique(conflicts.begin(), conflicts.end()), conflicts.end());
  return conflicts;
}

/// Turns the swap of a new point with any point of the open chain into that with its last point.
bool ChainBuilder::move_to_chain_end(Permutation& swap) const {
  const std::vector<std::size_t> only_last{swaps_.size() - 1};
  std::vector<std::size_t> conflicts = conflicts_of(swap);
  if (conflicts.empty() || conflicts.size() > 2 || conflicts.front() < chain_starts_.back()) {
    return false;
  }
  if (conflicts != only_last) {
    for (std::size_t at = conflicts.back(); at < swaps_.size(); ++at) {
      swap = conjugate(swap, swaps_[at]);
      index_.budget().spend(16 * swap.support_size());
    }
    if (conflicts_of(swap) != only_last) return false;
  }
  // Swaps with equal supports could not be told apart by the vertices that later pin them.
  const std::size_t compared = std::min<std::size_t>(2, swaps_.size() - chain_starts_.back());
  for (std::size_t back = 1; back <= compared; ++back) {
    if (swap.has_support_of(swaps_[swaps_.size() - back])) return false;
  }
  return conjugate(swap, swaps_.back()) == conjugate(swaps_.back(), swap);
}

bool ChainBuilder::verify(const Permutation& swap) {
  index_.budget().spend(4 * swap.support_size());
  if (!index_.is_symmetry(graph_.lift(swap))) return false;
  for (const auto& [var, image] : swap.moves()) {
    orbits_.unite(Lit(var).code(), image.code());
    orbits_.unite((~Lit(var)).code(), (~image).code());
  }
  return true;
}

bool ChainBuilder::add(Permutation swap) {
  if (swaps_.size() == chain_starts_.back()) {
    if (!verify(swap) || !conflicts_of(swap).empty()) return false;
  } else if (!move_to_chain_end(swap) || !verify(swap)) {
    return false;
  }
  for (const auto& move : swap.moves()) {
    swaps_moving_[move.var].push_back(static_cast<std::uint32_t>(swaps_.size()));
  }
  swaps_.push_back(std::move(swap));
  return true;
}

bool ChainBuilder::close() {
  const std::size_t length = swaps_.size() - chain_starts_.back();
  if (length == 1) {
    for (const auto& move : swaps_.back().moves()) swaps_moving_[move.var].pop_back();
    swaps_.pop_back();
  }
  if (length >= 2) chain_starts_.push_back(swaps_.size());
  return length >= 2;
}

bool ChainBuilder::open_chain_moves(Vertex literal) const {
  const auto& moving = swaps_moving_[literal / 2];
  return !moving.empty() && moving.back() >= chain_starts_.back();
}

/// The same swaps move both, but for the last one.
std::vector<std::pair<Vertex, Vertex>> ChainBuilder::seeds_for_missing_point(
    std::span<const Vertex> cell) const {
  constexpr std::size_t kMostSeeds = 12;
  if (swaps_.size() < chain_starts_.back() + 2) return {};
  const auto earlier_swaps = [&](Vertex literal) {
    Hash hash = 0;
    for (const std::uint32_t swap : swaps_moving_[literal / 2])
      hash += swap + 1 < swaps_.size() ? mix(swap + 1) : 0;
    index_.budget().spend(4 + swaps_moving_[literal / 2].size());
    return hash;
  };
  const auto moves = [&](std::size_t from_end, Vertex literal) {
    return std::ranges::binary_search(swaps_moving_[literal / 2], swaps_.size() - from_end);
  };
  std::unordered_map<Hash, std::vector<Vertex>> with_last;
  for (const Vertex literal : cell) {
    if (moves(1, literal) && !moves(2, literal))
      with_last[earlier_swaps(literal)].push_back(literal);
  }
  std::vector<std::pair<Vertex, Vertex>> seeds;
  for (const Vertex literal : cell) {
    const auto found = moves(1, literal) ? with_last.end() : with_last.find(earlier_swaps(literal));
    // Both need a point of the chain, as every literal without one would match otherwise.
    if (found == with_last.end() || !open_chain_moves(literal)) continue;
    for (const Vertex other : found->second) seeds.emplace_back(literal, other);
    break;
  }
  seeds.resize(std::min(seeds.size(), kMostSeeds));
  return seeds;
}

std::vector<std::vector<Permutation>> ChainBuilder::take_chains() {
  std::vector<std::vector<Permutation>> chains;
  const auto at = [&](std::size_t index) {
    return std::make_move_iterator(swaps_.begin() + static_cast<std::ptrdiff_t>(index));
  };
  for (std::size_t i = 1; i < chain_starts_.size(); ++i) {
    chains.emplace_back(at(chain_starts_[i - 1]), at(chain_starts_[i]));
  }
  return chains;
}

}  // namespace orbical
