// The chains cut the variables into blocks, such as whole matrices. Inside a block the points give
// the order, so that adjacent swaps compare neighbours. Blocks go by how tightly the clauses bind
// them to the blocks before them: in a colouring problem that starts with a clique.

#include "symmetry/plan/variable_order.hpp"

#include <deque>
#include <queue>
#include <tuple>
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

std::vector<std::uint32_t> block_sequence(const std::vector<Block>& blocks, const MoveIndex& moves,
                                          FormulaIndex& index) {
  constexpr std::size_t kLongestBindingClause = 8;
  std::vector<std::uint32_t> block_of(moves.size());
  std::vector<std::uint64_t> binding(blocks.size(), 0);
  std::vector<double> weights;
  std::priority_queue<std::tuple<std::uint64_t, double, std::int64_t>> queue;
  const auto first_literal = [&](std::uint32_t block) {
    return Lit(moves.variables()[blocks[block].front()]);
  };
  const auto offer = [&](std::uint32_t block) {
    queue.emplace(binding[block], weights[block], -std::int64_t{block});
  };
  for (std::uint32_t block = 0; block < blocks.size(); ++block) {
    for (const std::uint32_t slot : blocks[block]) block_of[slot] = block;
    weights.push_back(index.weight(first_literal(block)) + index.weight(~first_literal(block)));
    offer(block);
  }

  std::vector<std::uint32_t> sequence;
  std::vector<bool> placed(blocks.size(), false);
  std::vector<std::size_t> bound_by(blocks.size(), 0);
  std::vector<std::uint32_t> newly_bound;
  const auto bind = [&](Clause clause) {
    for (const Lit lit : clause) {
      if (!moves.moves(lit.var())) continue;
      const std::uint32_t other = block_of[moves.slot(lit.var())];
      if (placed[other]) continue;
      if (std::exchange(bound_by[other], sequence.size()) != sequence.size()) newly_bound.push_back(other);
      binding[other] += std::uint64_t{1} << (kLongestBindingClause - clause.size());
    }
    index.budget().spend(8 * clause.size());
  };
  // Prefixes are short, so only the first blocks repay the work.
  constexpr std::size_t kMostBindingBlocks = 200;
  while (!queue.empty()) {
    const auto block = static_cast<std::uint32_t>(-std::get<2>(queue.top()));
    queue.pop();
    if (placed[block]) continue;
    placed[block] = true;
    sequence.push_back(block);
    if (sequence.size() > kMostBindingBlocks || sequence.size() == blocks.size()) continue;
    for (const Lit lit : {first_literal(block), ~first_literal(block)}) {
      for (const ClauseIndex at : index.clauses_with(lit)) {
        if (index.formula()[at].size() <= kLongestBindingClause) bind(index.formula()[at]);
      }
    }
    for (const std::uint32_t other : newly_bound) offer(other);
    newly_bound.clear();
  }
  return sequence;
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
  const auto pull = [&](Lit lit) {
    return std::pair(index.weight(lit), index.clauses_with(lit).size());
  };
  return Lit(var, pull(Lit(var)) > pull(~Lit(var)));
}

std::vector<Lit> variable_order(const Component& component, FormulaIndex& index) {
  const auto generators = component.generators();
  const MoveIndex moves(generators);
  index.budget().spend(64 * moves.edge_count());
  const std::vector<Block> blocks = sorted_blocks(component, moves);
  std::vector<Lit> signs(moves.size());
  std::vector<Lit> order;
  for (const std::uint32_t block : block_sequence(blocks, moves, index)) {
    for (const std::uint32_t slot : blocks[block]) {
      if (!signs[slot]) {
        spread_sign(rarely_true_literal(moves.variables()[slot], index), moves,
                    generators.size() - component.others.size(), signs);
      }
      order.push_back(signs[slot]);
    }
  }
  return order;
}

}  // namespace orbical
