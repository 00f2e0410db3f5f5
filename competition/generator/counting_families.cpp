#include "competition/generator/counting_families.hpp"

#include <set>

namespace orbical::generator {
namespace {

void add_subsets(Formula& formula, std::vector<Lit>& chosen, Clause rest, std::size_t missing) {
  if (missing == 0) return formula.add(chosen);
  for (std::size_t at = 0; at + missing <= rest.size(); ++at) {
    chosen.push_back(rest[at]);
    add_subsets(formula, chosen, rest.subspan(at + 1), missing - 1);
    chosen.pop_back();
  }
}

/// Each taker needs `each` of its places, and no place has more takers than that. Taker t can have
/// the `each` places from t on.
Formula allocation(Var takers, Var places, Var choices, Var each, Random& random) {
  Formula formula;
  std::vector<std::vector<Lit>> visits(places);
  Var last = 0;
  for (Var taker = 0; taker < takers; ++taker) {
    std::set<Var> chosen;
    for (Var next = 0; next < each; ++next) chosen.insert((taker + next) % places);
    while (chosen.size() < std::min(choices, places)) chosen.insert(random.below(places));
    std::vector<Lit> own;
    for (const Var place : chosen) visits[place].push_back(own.emplace_back(++last));
    add_at_least(formula, own, each);
  }
  for (const std::vector<Lit>& place : visits) add_at_most(formula, place, each);
  return formula;
}

}  // namespace

void add_at_least(Formula& formula, Clause literals, std::size_t least) {
  std::vector<Lit> chosen;
  add_subsets(formula, chosen, literals,
              literals.size() + 1 - std::min(least, literals.size() + 1));
}

void add_at_most(Formula& formula, Clause literals, std::size_t most) {
  std::vector<Lit> negations;
  for (const Lit lit : literals) negations.push_back(~lit);
  if (most < literals.size()) add_at_least(formula, negations, literals.size() - most);
}

Formula sparse_pigeons(Var pigeons, Var holes, Var choices, Random& random) {
  return allocation(pigeons, holes, choices, 1, random);
}

Formula staffing(Var shifts, Var nurses, Random& random) {
  return allocation(shifts, nurses, 5, 2, random);
}

Formula perfect_matching(const Edges& edges) {
  std::vector<std::vector<Lit>> stars;
  for (Var at = 0; at < edges.size(); ++at) {
    for (const Var end : {edges[at].first, edges[at].second}) {
      stars.resize(std::max<std::size_t>(stars.size(), end + 1));
      stars[end].emplace_back(at + 1);
    }
  }
  Formula formula;
  for (const std::vector<Lit>& star : stars) {
    if (star.empty()) continue;
    formula.add(star);
    add_at_most(formula, star, 1);
  }
  return formula;
}

Formula mutilated_board(Var side, bool opposite_corners) {
  const Var cells = side * side;
  const auto is_cut_out = [&](Var cell) {
    return cell == 0 || cell == (opposite_corners ? cells : side) - 1;
  };
  Edges edges;
  for (Var cell = 0; cell < cells; ++cell) {
    if ((cell + 1) % side != 0) edges.emplace_back(cell, cell + 1);
    if (cell + side < cells) edges.emplace_back(cell, cell + side);
  }
  std::erase_if(
      edges, [&](const auto& edge) { return is_cut_out(edge.first) || is_cut_out(edge.second); });
  return perfect_matching(edges);
}

}  // namespace orbical::generator
