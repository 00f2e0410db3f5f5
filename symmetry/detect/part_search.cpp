#include "symmetry/detect/part_search.hpp"

#include <cmath>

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
bool add_nauty_generators(const Graph& part, FormulaIndex& index, Component& component) {
  const Automorphisms found = run_nauty(part, index.budget());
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

}  // namespace

std::optional<Graph> take_chains(const Graph& part, unsigned level, FormulaIndex& index,
                                 Component& component) {
  const Chains chains = find_swap_chains(part, index);
  if (chains.empty()) return std::nullopt;
  for (const auto& chain : chains) add_chain(chain, part, level, index.budget(), component);
  return with_points_pinned(part, chains, index.budget());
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
    const std::optional<Graph> pinned = take_chains(part, own_level, index, component);
    if (!pinned) {
      complete = add_nauty_generators(part, index, component) && complete;
      continue;
    }
    for (Graph& rest : independent_parts(*pinned, part.size(), index.budget())) {
      pending.emplace_back(std::move(rest), own_level + 1);
    }
  }
  return complete && pending.empty();
}

}  // namespace orbical
