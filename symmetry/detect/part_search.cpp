#include "symmetry/detect/part_search.hpp"

#include <cmath>
#include <unordered_map>

#include "symmetry/core/union_find.hpp"
#include "symmetry/detect/chain_extraction.hpp"
#include "symmetry/detect/chain_orbits.hpp"
#include "symmetry/detect/chain_search.hpp"
#include "symmetry/detect/nauty.hpp"
#include "symmetry/detect/parts.hpp"

namespace orbical {
namespace {

using Chains = std::vector<std::vector<Permutation>>;

/// Adds a vertex for each swap, joined to the literals that it moves. What symmetry is left keeps
/// the order of every chain's points, though it may exchange whole chains.
Graph with_points_pinned(const Graph& graph, const Chains& chains, Budget& budget) {
  Graph pinned{graph.variables, {}, graph.colours};
  for (const auto& chain : chains) {
    for (std::size_t j = 0; j < chain.size(); ++j) pinned.colours.push_back(mix(chain.size(), j));
  }
  const Lists pins(pinned.size(), [&](auto add) {
    Vertex pin = graph.size();
    for (const auto& chain : chains) {
      for (const Permutation& swap : chain) {
        for (const auto& move : swap.moves()) {
          for (const Vertex literal : {2 * move.var, 2 * move.var + 1}) {
            add(pin, literal);
            add(literal, pin);
          }
        }
        ++pin;
      }
    }
  });
  for (Vertex vertex = 0; vertex < pinned.size(); ++vertex) {
    if (vertex < graph.size()) pinned.neighbours.push(graph.neighbours.of(vertex, budget));
    pinned.neighbours.push(pins[vertex]);
    pinned.neighbours.end_list();
    budget.spend(1 + pins[vertex].size());
  }
  return pinned;
}

/// Returns whether the search was complete.
bool add_generators(const Automorphisms& found, const Graph& part, FormulaIndex& index,
                    Component& component) {
  bool all_valid = true;
  const bool finished = index.budget().attempt_with_reserve([&] {
    for (const Permutation& local : found.generators) {
      Permutation generator = part.lift(local);
      const bool valid = !generator.is_identity() && index.is_symmetry(generator);
      if (valid) component.others.push_back(std::move(generator));
      all_valid = all_valid && valid;
    }
  });
  all_valid = all_valid && finished;
  if (all_valid) component.log10_order += found.log10_order;
  return found.complete && all_valid;
}

void add_chain(const std::vector<Permutation>& swaps, const Graph& part, unsigned level,
               Budget& budget, Component& component) {
  const Budget::Whole whole(budget);
  SwapChain& lifted = component.chains.emplace_back(SwapChain{{}, {}, level});
  for (const Permutation& swap : swaps) {
    lifted.swaps.push_back(part.lift(swap));
    component.log10_order += std::log10(static_cast<double>(lifted.points()));
  }
  lifted.orbits = chain_orbits(lifted.swaps, budget);
}

Graph add_chains(const Chains& chains, const Graph& part, unsigned level, Budget& budget,
                 Component& component) {
  for (const auto& chain : chains) add_chain(chain, part, level, budget, component);
  return with_points_pinned(part, chains, budget);
}

/// The most points of a chain whose variables belong to several of them, as a graph's edges do.
std::size_t points_of_tuples(const Chains& chains, Budget& budget) {
  const Budget::Whole whole(budget);
  std::size_t points = 0;
  for (const auto& chain : chains) {
    const auto is_of_tuples = [](const ChainOrbit& orbit) { return orbit.arity > 1; };
    if (std::ranges::any_of(chain_orbits(chain, budget), is_of_tuples))
      points = std::max(points, chain.size() + 1);
  }
  return points;
}

/// Whether literals look alike that the chains do not map to each other, though they move one.
bool splits_a_colour(const Chains& chains, const Graph& part) {
  UnionFind orbits(part.literal_count());
  for (const auto& chain : chains) {
    for (const Permutation& swap : chain) {
      for (const auto& [var, image] : swap.moves()) orbits.unite(var, image.var());
    }
  }
  std::unordered_map<Hash, Var> first_of_colour;
  for (Vertex literal = 0; literal < part.literal_count(); ++literal) {
    const Var var = literal / 2;
    const Var first = first_of_colour.try_emplace(part.colours[literal], var).first->second;
    if (!orbits.same(first, var) && orbits.size_of(first) + orbits.size_of(var) > 2) return true;
  }
  return false;
}

/// The local search can miss points of a table, or all of them. Then they are sought in the group.
/// `group` gets nauty's result, if that was needed.
Chains chains_of(const Graph& part, unsigned level, FormulaIndex& index,
                 std::optional<Automorphisms>& group) {
  constexpr std::size_t kLeastPoints = 5;
  Budget& budget = index.budget();
  Chains chains = find_swap_chains(part, index);
  const bool is_doubtful =
      !chains.empty() && level == 0 && can_extract_chains(part) && splits_a_colour(chains, part);
  const std::size_t points = is_doubtful ? points_of_tuples(chains, budget) : 0;
  if (!chains.empty() && points == 0) return chains;
  group = run_nauty(part, budget);
  Chains extracted = level == 0 ? extract_chains(*group, part, index) : Chains();
  const bool is_better = points_of_tuples(extracted, budget) >= std::max(kLeastPoints, points + 1);
  return is_better ? extracted : chains;
}

}  // namespace

std::optional<Graph> take_chains(const Graph& part, unsigned level, FormulaIndex& index,
                                 Component& component) {
  const Chains chains = find_swap_chains(part, index);
  if (chains.empty()) return std::nullopt;
  return add_chains(chains, part, level, index.budget(), component);
}

bool search_parts(std::vector<Graph> parts, unsigned level, FormulaIndex& index,
                  Component& component) {
  // What it costs to set up the searches, however small the part.
  constexpr std::uint64_t kWorkPerPart = 500;
  std::vector<std::pair<Graph, unsigned>> pending;
  pending.reserve(parts.size());
  for (Graph& part : parts) pending.emplace_back(std::move(part), level);
  bool complete = true;
  while (!pending.empty() && !index.budget().exhausted()) {
    const auto [part, own_level] = std::move(pending.back());
    pending.pop_back();
    index.budget().spend(kWorkPerPart);
    std::optional<Automorphisms> group;
    const Chains chains = chains_of(part, own_level, index, group);
    if (chains.empty()) {
      complete = add_generators(group.value(), part, index, component) && complete;
      continue;
    }
    const Graph pinned = add_chains(chains, part, own_level, index.budget(), component);
    for (Graph& rest : independent_parts(pinned, part.size(), index.budget())) {
      pending.emplace_back(std::move(rest), own_level + 1);
    }
  }
  return complete && pending.empty();
}

}  // namespace orbical
