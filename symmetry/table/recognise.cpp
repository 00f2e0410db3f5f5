// Each chain is a set of points. In every orbit of variables there is one that only the first swaps
// of each chain move, and it belongs to the first points. From there the swaps name all others.
// A relation is kept only if every swap acts on every cell as its points say, and nothing else is
// assumed about the chains.

#include "symmetry/table/recognise.hpp"

#include <cmath>
#include <numeric>

#include "symmetry/core/move_index.hpp"

namespace orbical {
namespace {

constexpr std::size_t kMostTablePoints = 512;
constexpr std::size_t kMostCells = 1U << 20U;
/// Helper variables occur in a few clauses each, and the problem's own in many. One with more axes
/// must come closer, as it costs more.
constexpr std::size_t kRarerWithFewerAxes = 4;
constexpr std::size_t kRarerWithMoreAxes = 2;

class Recogniser {
 public:
  Recogniser(std::vector<const SwapChain*> chains, FormulaIndex& index)
      : chains_(std::move(chains)), index_(index), moves_(list_swaps(), index.budget()) {}

  std::optional<FoundTable> run(const std::function<bool(Var)>& eligible, Orbits wanted) && {
    std::vector<Orbit> orbits = find_orbits();
    std::erase_if(orbits, [&](const Orbit& orbit) {
      return orbit.axes.size() > kMostAxes || cell_count(orbit.axes) > kMostCells ||
             (eligible && !eligible(orbit.first));
    });
    std::ranges::stable_sort(orbits, std::greater<>(), &Orbit::occurrences);
    const auto main =
        std::ranges::find_if(orbits, [](const Orbit& orbit) { return orbit.axes.size() > 1; });
    if (main == orbits.end() || !add_relation(*main)) return std::nullopt;
    for (const Orbit& orbit : orbits) {
      const std::size_t rarer =
          orbit.axes.size() > main->axes.size() ? kRarerWithMoreAxes : kRarerWithFewerAxes;
      if (&orbit != &*main &&
          (wanted == Orbits::kAll || rarer * orbit.occurrences >= main->occurrences))
        add_relation(orbit);
    }
    return without_idle_sets();
  }

 private:
  struct Swap {
    std::uint32_t set;
    Point point;
  };
  struct Orbit {
    Var first;
    std::vector<std::uint32_t> axes;
    std::size_t occurrences;
  };

  std::vector<const Permutation*> list_swaps() {
    std::vector<const Permutation*> all;
    for (std::uint32_t set = 0; set < chains_.size(); ++set) {
      table_.set_sizes.push_back(static_cast<Point>(chains_[set]->points()));
      for (Point point = 0; point + 1 < table_.set_sizes[set]; ++point) {
        all.push_back(&chains_[set]->swaps[point]);
        swaps_.push_back({set, point});
      }
    }
    return all;
  }

  /// If the variable belongs to the first points, the last swap that moves it says to how many.
  std::vector<std::uint32_t> axes_of(Var var) const {
    std::vector<std::uint32_t> axes;
    std::size_t before_set = 0;
    for (const auto& edge : moves_.edges(var)) {
      const Swap swap = swaps_[edge.generator];
      if (axes.empty() || axes.back() != swap.set) before_set = axes.size();
      axes.resize(before_set + swap.point + 1, swap.set);
      if (axes.size() > kMostAxes) break;
    }
    return axes;
  }

  std::size_t cell_count(const std::vector<std::uint32_t>& axes) const {
    std::size_t cells = 1;
    for (const std::uint32_t set : axes) cells *= table_.set_sizes[set];
    return cells;
  }

  std::vector<Orbit> find_orbits() {
    std::vector<Orbit> orbits;
    std::vector<bool> seen(moves_.size(), false);
    for (const Var start : moves_.variables()) {
      if (seen[moves_.slot(start)]) continue;
      seen[moves_.slot(start)] = true;
      Orbit orbit{start, axes_of(start),
                  index_.occurrences(Lit(start)) + index_.occurrences(~Lit(start))};
      for (std::vector<Var> open{start}; !open.empty();) {
        const Var var = open.back();
        open.pop_back();
        if (auto axes = axes_of(var); axes.size() < orbit.axes.size())
          orbit = {var, std::move(axes), orbit.occurrences};
        for (const auto& edge : moves_.edges(var)) {
          const std::uint32_t slot = moves_.slot(edge.image.var());
          if (!seen[slot]) open.push_back(edge.image.var());
          seen[slot] = true;
        }
      }
      orbits.push_back(std::move(orbit));
    }
    return orbits;
  }

  /// Returns false if the swaps do not act on the orbit as on tuples.
  bool add_relation(const Orbit& orbit) {
    Relation relation{orbit.axes, std::vector<Lit>(cell_count(orbit.axes))};
    Tuple first{};
    for (std::size_t axis = 1; axis < orbit.axes.size(); ++axis)
      first[axis] = orbit.axes[axis] == orbit.axes[axis - 1] ? first[axis - 1] + 1 : 0;
    relation.cells[table_.cell_index(relation, first)] = Lit(orbit.first);
    for (std::vector<Tuple> open{first}; !open.empty();) {
      const Tuple at = open.back();
      open.pop_back();
      const Lit lit = relation.cells[table_.cell_index(relation, at)];
      const auto edges = moves_.edges(lit.var());
      auto edge = edges.begin();
      index_.budget().spend(2 * swaps_.size());
      for (std::uint32_t number = 0; number < swaps_.size(); ++number) {
        const bool is_moved = edge != edges.end() && edge->generator == number;
        const Lit image = is_moved ? edge++->image ^ lit.negated() : lit;
        const auto [set, point] = swaps_[number];
        const Tuple there = Table::exchanged(relation, at, set, point, point + 1);
        Lit& cell = relation.cells[table_.cell_index(relation, there)];
        if (cell && cell != image) return false;
        if (!cell) open.push_back(there);
        cell = image;
      }
    }
    table_.relations.push_back(std::move(relation));
    return true;
  }

  FoundTable without_idle_sets() {
    FoundTable found{{{}, std::move(table_.relations), {}}, {}, {}};
    std::vector<std::optional<std::uint32_t>> new_set(chains_.size());
    for (Relation& relation : found.table.relations) {
      for (std::uint32_t& set : relation.axes) {
        if (!new_set[set]) {
          new_set[set] = found.swaps.size();
          found.swaps.push_back(chains_[set]->swaps);
          found.table.set_sizes.push_back(table_.set_sizes[set]);
        }
        set = *new_set[set];
      }
    }
    return found;
  }

  std::vector<const SwapChain*> chains_;
  FormulaIndex& index_;
  Table table_;
  std::vector<Swap> swaps_;
  MoveIndex moves_;
};

/// The longest first, as far as there is room.
std::vector<const SwapChain*> chains_up_to(const Component& component, unsigned level) {
  std::vector<const SwapChain*> chains;
  for (const SwapChain& chain : component.chains) {
    if (chain.level <= level) chains.push_back(&chain);
  }
  std::ranges::stable_sort(chains, std::greater<>(), &SwapChain::points);
  std::size_t points = 0;
  std::erase_if(chains, [&](const SwapChain* chain) {
    return (points += chain->points()) > kMostTablePoints;
  });
  return chains;
}

}  // namespace

bool may_hold_table(const Component& component) {
  const auto has_tuples = [](const SwapChain& chain) {
    return std::ranges::any_of(chain.orbits, [](const auto& orbit) { return orbit.arity > 1; });
  };
  return component.chains.size() > 1 || std::ranges::any_of(component.chains, has_tuples);
}

std::optional<FoundTable> recognise_table(const Component& component, FormulaIndex& index,
                                          const std::function<bool(Var)>& eligible, Orbits orbits) {
  if (!may_hold_table(component)) return std::nullopt;
  // A later level may exchange whole sets, as a Latin square's rows and columns.
  const unsigned highest = std::ranges::max_element(component.chains, {}, &SwapChain::level)->level;
  for (unsigned level = highest + 1; level-- > 0;) {
    if (auto found = Recogniser(chains_up_to(component, level), index).run(eligible, orbits))
      return found;
  }
  return std::nullopt;
}

}  // namespace orbical
