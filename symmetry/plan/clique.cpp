// A greedy search goes first. Branch and bound then seeks a larger clique among each vertex's
// earlier neighbours, with a greedy colouring on bit sets as the bound (Tomita and Seki, "An
// Efficient Branch-and-Bound Algorithm for Finding a Maximum Clique", 2003).

#include "symmetry/plan/clique.hpp"

#include <bit>

namespace orbical {
namespace {

using Vertices = std::vector<std::uint32_t>;

/// Grows a clique by the candidate with the most neighbours among the candidates.
Vertices greedy_clique(std::uint32_t start, const Adjacency& neighbours,
                       std::vector<std::uint8_t>& marks, Budget& budget) {
  Vertices clique{start};
  Vertices candidates = neighbours[start];
  const auto mark = [&](const Vertices& vertices, std::uint8_t value) {
    for (const std::uint32_t vertex : vertices) marks[vertex] = value;
  };
  while (!candidates.empty()) {
    mark(candidates, 1);
    std::pair<std::size_t, std::uint32_t> best{0, candidates.front()};
    for (const std::uint32_t candidate : candidates) {
      std::size_t degree = 0;
      for (const std::uint32_t neighbour : neighbours[candidate]) degree += marks[neighbour];
      budget.spend(1 + neighbours[candidate].size() / 4);
      if (degree > best.first) best = {degree, candidate};
      if (degree + 1 == candidates.size()) break;
    }
    mark(candidates, 0);
    clique.push_back(best.second);
    mark(neighbours[best.second], 1);
    std::erase_if(candidates, [&](std::uint32_t candidate) { return marks[candidate] == 0; });
    mark(neighbours[best.second], 0);
  }
  return clique;
}

class ExactClique {
 public:
  ExactClique(const Adjacency& neighbours, Vertices& best, std::size_t enough, Budget& budget)
      : neighbours_(neighbours),
        best_(best),
        enough_(enough),
        budget_(budget),
        slot_of_(neighbours.size(), 0) {}

  /// Improves the best clique by those of `top` and some of `members`, which are its neighbours.
  void search(std::uint32_t top, const Vertices& members) {
    link(members);
    Bits all(words_, 0);
    for (std::size_t slot = 0; slot < members.size(); ++slot) all[slot / kBits] |= bit(slot);
    Vertices clique{top};
    std::vector<Level> levels{coloured(std::move(all))};
    while (!levels.empty() && best_.size() < enough_) {
      Level& level = levels.back();
      if (level.branches.empty() || clique.size() + level.branches.back().colour <= best_.size()) {
        levels.pop_back();
        clique.pop_back();
        continue;
      }
      const std::size_t slot = level.branches.back().slot;
      level.branches.pop_back();
      level.candidates[slot / kBits] &= ~bit(slot);
      Bits common = level.candidates;
      for (std::size_t word = 0; word < words_; ++word) common[word] &= rows_[slot * words_ + word];
      clique.push_back(members[slot]);
      if (clique.size() > best_.size()) best_ = clique;
      levels.push_back(coloured(std::move(common)));
    }
  }

 private:
  using Bits = std::vector<std::uint64_t>;
  static constexpr std::size_t kBits = 64;
  struct Branch {
    std::size_t slot;
    std::size_t colour;
  };
  struct Level {
    Bits candidates;
    /// By rising colour. No clique of a branch and those before it is larger than its colour.
    std::vector<Branch> branches;
  };

  static std::uint64_t bit(std::size_t slot) { return std::uint64_t{1} << (slot % kBits); }

  void link(const Vertices& members) {
    words_ = members.size() / kBits + 1;
    budget_.spend(members.size() * words_);
    rows_.assign(members.size() * words_, 0);
    for (std::uint32_t slot = 0; slot < members.size(); ++slot) slot_of_[members[slot]] = slot;
    for (std::size_t slot = 0; slot < members.size(); ++slot) {
      for (const std::uint32_t neighbour : neighbours_[members[slot]]) {
        const std::size_t other = slot_of_[neighbour];
        if (other < members.size() && members[other] == neighbour)
          rows_[slot * words_ + other / kBits] |= bit(other);
      }
      budget_.spend(1 + neighbours_[members[slot]].size() / 2);
    }
  }

  Level coloured(Bits candidates) {
    Level level{candidates, {}};
    Bits open;
    const auto is_zero = [](std::uint64_t word) { return word == 0; };
    for (std::size_t colour = 1; !std::ranges::all_of(candidates, is_zero); ++colour) {
      open = candidates;
      for (std::size_t word = 0; word < words_; ++word) {
        while (open[word] != 0) {
          const std::size_t slot = word * kBits + std::countr_zero(open[word]);
          open[word] &= ~bit(slot);
          candidates[word] &= ~bit(slot);
          for (std::size_t at = word; at < words_; ++at) open[at] &= ~rows_[slot * words_ + at];
          level.branches.push_back({slot, colour});
        }
      }
    }
    budget_.spend(24 + level.branches.size() * (1 + words_ / 4));
    return level;
  }

  const Adjacency& neighbours_;
  Vertices& best_;
  std::size_t enough_;
  Budget& budget_;
  /// Entries of earlier searches are never cleared, so each is checked against the members.
  Vertices slot_of_;
  std::size_t words_ = 0;
  Bits rows_;
};

void improve_exactly(const Adjacency& neighbours, const Vertices& vertices, std::size_t enough,
                     Vertices& best, Budget& budget) {
  ExactClique exact(neighbours, best, enough, budget);
  Vertices ranks(neighbours.size());
  for (std::uint32_t rank = 0; rank < vertices.size(); ++rank) ranks[vertices[rank]] = rank;
  for (const std::uint32_t top : vertices) {
    if (best.size() >= enough || neighbours[top].size() < best.size()) break;
    Vertices earlier = neighbours[top];
    budget.spend(8 + 2 * earlier.size());
    std::erase_if(earlier, [&](std::uint32_t other) { return ranks[other] > ranks[top]; });
    if (earlier.size() < best.size()) continue;
    std::ranges::sort(earlier, {}, [&](std::uint32_t other) { return ranks[other]; });
    exact.search(top, earlier);
  }
}

}  // namespace

Vertices large_clique(const Adjacency& neighbours, const Vertices& vertices, std::size_t enough,
                      Budget& budget) {
  constexpr std::uint64_t kMostGreedyWork = 5'000'000;
  const std::uint64_t deadline = budget.spent() + kMostGreedyWork;
  std::vector<std::uint8_t> marks(neighbours.size(), 0);
  Vertices best;
  for (const std::uint32_t start : vertices) {
    if (best.size() >= enough || neighbours[start].size() < best.size()) break;
    Vertices clique = greedy_clique(start, neighbours, marks, budget);
    if (clique.size() > best.size()) best = std::move(clique);
    if (budget.spent() > deadline || budget.exhausted()) break;
  }
  // Half of what is left stays for putting the clique to use.
  const std::uint64_t allowed = std::min(2 * budget.patience(), budget.left() / 2);
  if (!budget.attempt_within(
          allowed, [&] { improve_exactly(neighbours, vertices, enough, best, budget); })) {
    budget.lose_patience(allowed / 4);
  }
  best.resize(std::min(best.size(), enough));
  return best;
}

}  // namespace orbical
