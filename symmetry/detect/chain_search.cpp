// Rows, rows and columns, subsets of points and equal components are all actions of a symmetric
// group, so one search finds them: take a literal, swap it with its closest relatives, and keep
// the swaps that form a chain. The structures are those of Anders, Brenner and Rattan, "Satsuma:
// Structure-based Symmetry Breaking in SAT", SAT 2024.

#include "symmetry/detect/chain_search.hpp"

#include <algorithm>
#include <unordered_set>

#include "symmetry/detect/chain_builder.hpp"
#include "symmetry/detect/refinement.hpp"
#include "symmetry/detect/surroundings.hpp"
#include "symmetry/detect/swap_search.hpp"

namespace orbical {
namespace {

constexpr std::size_t kClassesTriedPerLayer = 4;
constexpr int kLayersAfterSuccess = 2;
constexpr int kMostMisses = 3;
constexpr std::uint64_t kFruitlessPasses = 8;
constexpr std::uint64_t kFruitlessBaseWork = 20'000;

class ChainSearch {
 public:
  ChainSearch(const Graph& graph, FormulaIndex& index)
      : budget_(index.budget()),
        builder_(graph, index),
        swaps_(graph, budget_),
        surroundings_(graph, budget_),
        deadline_(budget_.spent() + kFruitlessBaseWork + kFruitlessPasses * graph.volume()) {}

  std::vector<std::vector<Permutation>> run(const std::vector<std::span<const Vertex>>& cells) && {
    budget_.attempt([&] {
      for (const auto cell : cells) {
        std::unordered_set<std::uint32_t> explored;
        for (const Vertex centre : cell) {
          if (is_orbit(cell) || out_of_work()) break;
          budget_.spend(4);
          if (explored.contains(builder_.orbits().find(centre))) continue;
          explore(centre, cell);
          explored.insert(builder_.orbits().find(centre));
        }
      }
    });
    // The budget may have ended in the middle of a chain.
    builder_.close();
    return builder_.take_chains();
  }

 private:
  struct Lead {
    const Surroundings::Class* candidates;
    Vertex second;
    Permutation swap;
  };

  bool out_of_work() const { return budget_.exhausted() || budget_.spent() > deadline_; }
  bool is_orbit(std::span<const Vertex> cell) {
    return builder_.orbits().size_of(cell.front()) == cell.size();
  }

  void explore(Vertex centre, std::span<const Vertex> cell) {
    const std::uint64_t spent_before = budget_.spent();
    const std::uint64_t deadline_before = deadline_;
    cell_ = cell;
    surroundings_.start(centre);
    bool found = false;
    for (int late_layers = 0; late_layers < kLayersAfterSuccess; late_layers += found ? 1 : 0) {
      if (surroundings_.finished() || is_orbit(cell) || out_of_work()) break;
      found = follow(centre, surroundings_.next_layer()) || found;
    }
    // Equal components. Structure inside them goes first, so that they are matched along it.
    if (!found && surroundings_.finished() && !is_orbit(cell)) {
      Surroundings::Class far;
      for (const Vertex literal : cell) {
        if (!surroundings_.has_reached(literal)) far.push_back(literal);
      }
      budget_.spend(cell.size());
      found = follow(centre, {far});
    }
    deadline_ = deadline_before + (found ? budget_.spent() - spent_before : 0);
  }

  /// Grows chains from the classes, the smallest swaps first.
  bool follow(Vertex centre, std::vector<Surroundings::Class> classes) {
    // A chain needs two candidates. Small groups of reflections give many classes of just two.
    std::erase_if(classes, [](const auto& candidates) { return candidates.size() < 2; });
    std::stable_partition(classes.begin(), classes.end(),
                          [](const auto& candidates) { return candidates.size() > 2; });
    classes.resize(std::min(classes.size(), kClassesTriedPerLayer));
    bool found = false;
    for (bool progress = true; progress && !out_of_work();) {
      std::vector<Lead> leads;
      for (auto& candidates : classes) {
        budget_.spend(candidates.size());
        std::erase_if(candidates, [&](Vertex c) { return builder_.orbits().same(centre, c); });
        // A large class next to a small one mostly holds products of the small one's swaps.
        if (candidates.empty() ||
            (!leads.empty() && candidates.size() != leads[0].candidates->size())) {
          continue;
        }
        if (auto swap = swaps_.guess(centre, candidates.front())) {
          leads.push_back({&candidates, candidates.front(), std::move(*swap)});
        } else {
          candidates.clear();
        }
      }
      if (leads.empty()) break;
      Lead& best = *std::ranges::min_element(
          leads, {}, [](const Lead& lead) { return lead.swap.support_size(); });
      found = grow(centre, best) || found;
      progress = builder_.orbits().same(centre, best.second);
    }
    return found;
  }

  bool grow(Vertex centre, Lead& lead) {
    const std::uint64_t spent_before = budget_.spent();
    if (!builder_.add(std::move(lead.swap))) return false;
    int misses = 0;
    const auto add_swap = [&](Vertex first, Vertex second) {
      std::optional<Permutation> swap = swaps_.guess(first, second);
      const bool added = swap && builder_.add(std::move(*swap));
      misses = added ? 0 : misses + 1;
      return added;
    };
    // A candidate that no swap has moved belongs to a new point: it extends the chain directly.
    budget_.spend(lead.candidates->size());
    Vertex last = lead.second;
    for (const Vertex candidate : *lead.candidates) {
      if (misses == kMostMisses || budget_.exhausted()) break;
      if (!builder_.open_chain_moves(candidate) && add_swap(last, candidate)) last = candidate;
    }
    // Where a variable is a subset, the centre's own other points are still missing.
    misses = 0;
    for (const Vertex candidate : *lead.candidates) {
      if (misses == kMostMisses || budget_.exhausted()) break;
      if (!builder_.orbits().same(centre, candidate)) add_swap(centre, candidate);
    }
    // Where it is a tuple, they vary in other classes, which may lie in any layer.
    for (bool grew = true; grew && !is_orbit(cell_) && !budget_.exhausted();) {
      grew = std::ranges::any_of(builder_.seeds_for_missing_point(cell_),
                                 [&](auto seeds) { return add_swap(seeds.first, seeds.second); });
    }
    const bool kept = builder_.close();
    if (kept) deadline_ += budget_.spent() - spent_before;
    return kept;
  }

  Budget& budget_;
  ChainBuilder builder_;
  SwapSearch swaps_;
  Surroundings surroundings_;
  /// The colour class of the centre.
  std::span<const Vertex> cell_;
  /// Only work that yields no chain brings it closer.
  std::uint64_t deadline_;
};

}  // namespace

std::vector<std::vector<Permutation>> find_swap_chains(const Graph& graph, FormulaIndex& index) {
  const Partition partition = colour_classes(graph, index.budget());
  std::vector<std::span<const Vertex>> cells;
  for (std::uint32_t cell = 0; cell < graph.literal_count(); cell += partition.cell_size[cell]) {
    const std::uint32_t negated_cell = partition.cell_of[partition.vertices[cell] ^ 1U];
    if (partition.cell_size[cell] >= 3 && cell <= negated_cell)
      cells.push_back(partition.cell(cell));
  }
  if (cells.empty()) return {};
  std::ranges::stable_sort(cells, {}, &std::span<const Vertex>::size);
  return ChainSearch(graph, index).run(cells);
}

}  // namespace orbical
