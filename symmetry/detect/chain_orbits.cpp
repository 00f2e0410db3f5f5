#include "symmetry/detect/chain_orbits.hpp"

#include <algorithm>
#include <numeric>

#include "symmetry/core/move_index.hpp"

namespace orbical {
namespace {

using Points = std::vector<std::uint32_t>;

/// The orbit's variable of the points 0 to k - 1: only the earliest swaps move it.
Var first_of_orbit(Var start, const MoveIndex& moves, std::vector<bool>& seen) {
  std::vector<Var> orbit{start};
  seen[moves.slot(start)] = true;
  for (std::size_t done = 0; done < orbit.size(); ++done) {
    for (const auto& edge : moves.edges(orbit[done])) {
      const std::uint32_t slot = moves.slot(edge.image.var());
      if (!seen[slot]) orbit.push_back(edge.image.var());
      seen[slot] = true;
    }
  }
  return std::ranges::min(orbit, {}, [&](Var var) {
    std::uint64_t sum = 0;
    for (const auto& edge : moves.edges(var)) sum += edge.generator + 1;
    return sum;
  });
}

Points swapped(Points points, std::uint32_t swap) {
  for (std::uint32_t& point : points) {
    if (point == swap || point == swap + 1) point = 2 * swap + 1 - point;
  }
  std::ranges::sort(points);
  return points;
}

ChainOrbit sorted_orbit(Var first, const MoveIndex& moves, std::vector<bool>& placed,
                        Budget& budget) {
  ChainOrbit orbit{{}, moves.edges(first).back().generator + 1};
  std::vector<std::pair<Points, Lit>> members{{Points(orbit.arity), Lit(first)}};
  std::iota(members[0].first.begin(), members[0].first.end(), 0U);
  placed[moves.slot(first)] = true;
  for (std::size_t done = 0; done < members.size(); ++done) {
    const Lit lit = members[done].second;
    for (const auto& edge : moves.edges(lit.var())) {
      const std::uint32_t slot = moves.slot(edge.image.var());
      if (placed[slot]) continue;
      placed[slot] = true;
      members.emplace_back(swapped(members[done].first, edge.generator),
                           edge.image ^ lit.negated());
    }
    budget.spend(8 + orbit.arity);
  }
  std::ranges::stable_sort(members, {}, &std::pair<Points, Lit>::first);
  for (const auto& member : members) orbit.literals.push_back(member.second);
  return orbit;
}

}  // namespace

std::vector<ChainOrbit> chain_orbits(const std::vector<Permutation>& swaps, Budget& budget) {
  const MoveIndex moves(pointers_to(swaps), budget);
  std::vector<bool> seen(moves.size(), false);
  std::vector<bool> placed(moves.size(), false);
  std::vector<ChainOrbit> orbits;
  for (std::uint32_t slot = 0; slot < moves.size(); ++slot) {
    if (seen[slot]) continue;
    const Var first = first_of_orbit(moves.variables()[slot], moves, seen);
    orbits.push_back(sorted_orbit(first, moves, placed, budget));
  }
  return orbits;
}

}  // namespace orbical
