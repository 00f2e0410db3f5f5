#include "symmetry/detect/pivots.hpp"

#include <iterator>
#include <map>

namespace orbical {
namespace {

/// A variable's rank among the points, and the variable.
using Ranked = std::pair<std::uint64_t, Var>;

std::vector<std::uint64_t> ranks_of(const std::vector<Component>& components, Var max_var) {
  std::vector<std::uint64_t> ranks(max_var + std::size_t{1}, 0);
  for (const Component& component : components) {
    for (const SwapChain& chain : component.chains) {
      for (const ChainOrbit& orbit : chain.orbits) {
        for (std::size_t at = 0; at < orbit.literals.size(); ++at)
          ranks[orbit.literals[at].var()] += at + 1;
      }
    }
  }
  return ranks;
}

}  // namespace

std::vector<Flip> with_pivots_at_first_points(const std::vector<Flip>& flips,
                                              const std::vector<Component>& components,
                                              FormulaIndex& index) {
  const std::vector<std::uint64_t> ranks = ranks_of(components, index.formula().max_var());
  std::map<Ranked, std::vector<Ranked>> by_pivot;
  for (const Flip& flip : flips) {
    std::vector<Ranked> sum;
    for (const auto& move : flip.symmetry.moves()) sum.emplace_back(ranks[move.var], move.var);
    std::ranges::sort(sum);
    // The flips are independent, so the sum never vanishes.
    while (!by_pivot.try_emplace(sum.front(), sum).second) {
      std::vector<Ranked> reduced;
      std::ranges::set_symmetric_difference(sum, by_pivot[sum.front()],
                                            std::back_inserter(reduced));
      index.budget().spend(8 + sum.size() + reduced.size());
      sum = std::move(reduced);
    }
  }
  std::vector<Flip> basis;
  for (const auto& [pivot, members] : by_pivot) {
    std::vector<Permutation::Move> moves;
    for (const auto& [rank, var] : members) moves.push_back({var, ~Lit(var)});
    Flip flip{pivot.second, Permutation(std::move(moves))};
    if (index.is_symmetry(flip.symmetry)) basis.push_back(std::move(flip));
  }
  return basis;
}

}  // namespace orbical
