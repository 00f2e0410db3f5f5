// The chains cut the variables into blocks, such as whole matrices. Inside a block the points give
// the order, so that adjacent swaps compare neighbours. The most constrained blocks go first,
// and among equals the smallest, as they pin the points down soonest.

#include "symmetry/plan/variable_order.hpp"

#include <deque>
#include <utility>

#include "symmetry/core/move_index.hpp"
#include "symmetry/core/union_find.hpp"

namespace orbical {
namespace {

/// Slots of the move index.
using Block = std::vector<std::uint32_t>;

std::vector<Block> sorted_blocks(const Component& component, const MoveIndex& moves) {
  std::vector<const SwapChain*> outer_first;
  for (const SwapChain& chain : component.chains) outer_first.push_back(&chain);
  std::ranges::stable_sort(outer_first, std::greater{}, [](const SwapChain* chain) {
    return std::pair(chain->level, chain->points());
  });
  UnionFind together(moves.size());
  std::vector<std::vector<std::uint32_t>> coordinates(moves.size());
  for (const SwapChain* chain : outer_first) {
    for (const ChainOrbit& orbit : chain->orbits) {
      const std::uint32_t first = moves.slot(orbit.literals.front().var());
      for (std::uint32_t rank = 0; rank < orbit.literals.size(); ++rank) {
        const std::uint32_t slot = moves.slot(orbit.literals[rank].var());
        coordinates[slot].push_back(rank);
        together.unite(first, slot);
      }
    }
  }
  std::vector<Block> blocks(moves.size());
  for (std::uint32_t slot = 0; slot < moves.size(); ++slot)
    blocks[together.find(slot)].push_back(slot);
  std::erase_if(blocks, [](const Block& block) { return block.empty(); });
  for (Block& block : blocks) {
    std::ranges::stable_sort(block,
                             [&](auto a, auto b) { return coordinates[a] < coordinates[b]; });
  }
  return blocks;
}

/// Spreads the sign of `start` over its orbit, along the chains' swaps first.
void spread_sign(Lit start, const MoveIndex& moves, std::size_t swap_count,
                 std::vector<Lit>& signs) {
  for (std::deque<Lit> queue{start}; !queue.empty();) {
    const Lit lit = queue.front();
    queue.pop_front();
    Lit& sign = signs[moves.slot(lit.var())];
    if (sign) continue;
    sign = lit;
    for (const auto& edge : moves.edges(lit.var())) {
      queue.insert(edge.generator < swap_count ? queue.begin() : queue.end(),
                   edge.image ^ lit.negated());
    }
  }
}

}  // namespace

Lit rarely_true_literal(Var var, FormulaIndex& index) {
  const auto pull = [&](Lit lit) { return std::pair(index.weight(lit), index.occurrences(lit)); };
  return Lit(var, pull(Lit(var)) > pull(~Lit(var)));
}

std::vector<Lit> variable_order(const Component& component, FormulaIndex& index) {
  const auto generators = component.generators();
  const MoveIndex moves(generators, index.budget());
  index.budget().spend(24 * moves.edge_count());
  std::vector<Block> blocks = sorted_blocks(component, moves);
  std::vector<double> weights(moves.size());
  for (const Block& block : blocks) {
    const Lit first(moves.variables()[block.front()]);
    weights[block.front()] = index.weight(first) + index.weight(~first);
  }
  std::ranges::stable_sort(blocks, {}, [&](const Block& block) {
    return std::pair(-weights[block.front()], block.size());
  });
  // In a lone matrix, preferring false sorts the rows into a staircase that propagation follows.
  // Elsewhere it measures better to prefer true, which commits the search to a choice.
  const bool prefer_false = std::ranges::all_of(blocks, [&](const Block& block) {
    return block.size() > 1 && block.size() == blocks.front().size();
  });

  std::vector<Lit> signs(moves.size());
  std::vector<Lit> order;
  for (const Block& block : blocks) {
    for (const std::uint32_t slot : block) {
      if (!signs[slot]) {
        spread_sign(rarely_true_literal(moves.variables()[slot], index) ^ !prefer_false, moves,
                    generators.size() - component.others.size(), signs);
      }
      order.push_back(signs[slot]);
    }
  }
  return order;
}

}  // namespace orbical
