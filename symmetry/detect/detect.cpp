// Cheap methods go first, and each leaves less for the next: colour refinement, flips by linear
// algebra, interchangeable points by local search, and nauty for the rest.

#include "symmetry/detect/detect.hpp"

#include <cmath>

#include "symmetry/detect/chain_orbits.hpp"
#include "symmetry/detect/chain_search.hpp"
#include "symmetry/detect/flip_basis.hpp"
#include "symmetry/detect/model_graph.hpp"
#include "symmetry/detect/nauty.hpp"
#include "symmetry/detect/parts.hpp"

namespace orbical {
namespace {

/// Pinning a pivot hides the permutations that move it. A few flips are no burden to nauty, so
/// they are left to it.
constexpr std::size_t kFewestFlipsWorthPinning = 5;

std::vector<Flip> find_flips(FormulaIndex& index, const LiteralColours& colouring) {
  Budget& budget = index.budget();
  std::vector<Flip> flips = flip_basis(flip_equations(index.formula(), colouring, budget), budget);
  if (flips.size() < kFewestFlipsWorthPinning) return {};
  std::erase_if(flips, [&](const Flip& flip) {
    return budget.exhausted() || !index.is_symmetry(flip.symmetry);
  });
  return flips;
}

/// Adds a vertex for each swap, joined to the literals that it moves. What symmetry is left keeps
/// the order of every chain's points, though it may exchange whole chains.
Graph with_points_pinned(const Graph& graph, const std::vector<std::vector<Permutation>>& chains,
                         Budget& budget) {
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
    if (vertex < graph.size()) pinned.neighbours.push(graph.neighbours[vertex]);
    pinned.neighbours.push(pins[vertex]);
    pinned.neighbours.end_list();
    budget.spend(1 + pinned.neighbours[vertex].size() / 4);
  }
  return pinned;
}

/// Returns whether the search was complete.
bool add_nauty_generators(const Graph& part, FormulaIndex& index, Component& component) {
  const Automorphisms found = run_nauty(part, index.budget());
  bool all_valid = true;
  for (const Permutation& local : found.generators) {
    Permutation generator = part.lift(local);
    const bool valid = !generator.is_identity() && index.is_symmetry(generator);
    if (valid) component.others.push_back(std::move(generator));
    all_valid = all_valid && valid;
  }
  if (all_valid) component.log10_order += found.log10_order;
  return found.complete && all_valid;
}

/// Returns whether the search was complete.
bool analyse(Graph whole, FormulaIndex& index, Component& component) {
  std::vector<std::pair<Graph, unsigned>> pending;
  pending.emplace_back(std::move(whole), 0);
  bool complete = true;
  while (!pending.empty() && !index.budget().exhausted()) {
    const auto [part, level] = std::move(pending.back());
    pending.pop_back();
    const auto chains = find_swap_chains(part, index);
    if (chains.empty()) {
      complete = add_nauty_generators(part, index, component) && complete;
      continue;
    }
    for (const auto& chain : chains) {
      // A chain that was found is not lost to the budget.
      const Budget::Whole step(index.budget());
      SwapChain& lifted = component.chains.emplace_back(SwapChain{{}, {}, level});
      for (const Permutation& swap : chain) {
        lifted.swaps.push_back(part.lift(swap));
        component.log10_order += std::log10(static_cast<double>(lifted.points()));
      }
      lifted.orbits = chain_orbits(lifted.swaps, index.budget());
    }
    const Graph pinned = with_points_pinned(part, chains, index.budget());
    for (Graph& rest : independent_parts(pinned, part.size(), index.budget())) {
      pending.emplace_back(std::move(rest), level + 1);
    }
  }
  return complete && pending.empty();
}

/// Then the pinned pivots are spread over the whole formula, and leave too little to search for.
bool moves_all(const std::vector<Flip>& flips, std::vector<bool> movable) {
  for (const Flip& flip : flips) {
    for (const auto& move : flip.symmetry.moves()) movable[move.var] = false;
  }
  return std::ranges::find(movable, true) == movable.end();
}

std::vector<Graph> flips_and_parts(FormulaIndex& index, Group& group) {
  LiteralColours colouring = colour_literals(index.formula(), index.budget());
  if (colouring.open_clauses.empty()) return {};
  group.flips = find_flips(index, colouring);
  group.complete = group.flips.empty();
  if (moves_all(group.flips, colouring.movable)) return {};
  for (const Flip& flip : group.flips) colouring.pin(flip.pivot);
  return independent_parts(build_model_graph(index.formula(), colouring, index.budget()), 0,
                           index.budget());
}

}  // namespace

Group detect_symmetries(FormulaIndex& index) {
  Group group;
  const bool finished = index.budget().attempt([&] {
    for (Graph& part : flips_and_parts(index, group)) {
      group.complete =
          analyse(std::move(part), index, group.components.emplace_back()) && group.complete;
    }
  });
  group.complete = group.complete && finished;
  std::erase_if(group.components, [](const Component& component) {
    return component.chains.empty() && component.others.empty();
  });
  return group;
}

}  // namespace orbical
