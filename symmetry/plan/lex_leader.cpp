// Lex-leader clauses (Crawford, Ginsberg, Luks and Roy, KR 1996), three for each position.

#include "symmetry/plan/lex_leader.hpp"

#include <unordered_map>

#include "symmetry/core/invariant.hpp"
#include "symmetry/plan/generators.hpp"
#include "symmetry/plan/variable_order.hpp"

namespace orbical {
namespace {

/// The checker pays for the whole order at every symmetry. These keep the product linear in the
/// formula.
constexpr std::uint64_t kBaseOrderWork = 1'000'000;
constexpr std::uint64_t kOrderWorkPerLiteral = 16;

constexpr std::size_t kShortestCut = 3;

using Positions = std::unordered_map<Var, std::uint32_t>;

struct MovedPosition {
  std::uint32_t position;
  /// The position comes last of its cycle, all of which is in the order.
  bool closes_cycle = false;
  bool cycle_negates = false;
};

std::vector<MovedPosition> moved_positions(const Permutation& symmetry,
                                           const Positions& positions) {
  std::vector<MovedPosition> moved;
  const auto& moves = symmetry.moves();
  std::vector<bool> seen(moves.size(), false);
  for (std::size_t start = 0; start < moves.size(); ++start) {
    if (seen[start]) continue;
    const auto cycle_begin = static_cast<std::ptrdiff_t>(moved.size());
    bool whole = true;
    bool negates = false;
    for (std::size_t at = start; !seen[at];) {
      seen[at] = true;
      const auto found = positions.find(moves[at].var);
      if (found != positions.end()) moved.push_back({found->second});
      whole = whole && found != positions.end();
      negates = negates != moves[at].image.negated();
      at = static_cast<std::size_t>(
          std::ranges::lower_bound(moves, moves[at].image.var(), {}, &Permutation::Move::var) -
          moves.begin());
    }
    if (!whole) continue;
    auto last = std::ranges::max_element(moved.begin() + cycle_begin, moved.end(), {},
                                         &MovedPosition::position);
    last->closes_cycle = true;
    last->cycle_negates = negates;
  }
  std::ranges::sort(moved, {}, &MovedPosition::position);
  return moved;
}

/// Once the rest of a cycle is equal to its image, so is its last position; or, if the cycle
/// negates, that position must differ, and nothing after it counts.
std::vector<std::uint32_t> compared_positions(const Permutation& symmetry,
                                              const Positions& positions, std::size_t length) {
  std::vector<std::uint32_t> compared;
  for (const MovedPosition& moved : moved_positions(symmetry, positions)) {
    if (moved.closes_cycle && !moved.cycle_negates) continue;
    compared.push_back(moved.position);
    if (moved.closes_cycle || compared.size() == length) break;
  }
  return compared;
}

OrderedSymmetries compare_component(Component& component, std::size_t length, FormulaIndex& index) {
  improve_generators(component, index);
  const std::vector<Lit> order = variable_order(component, index);
  std::vector<const Permutation*> generators = component.generators();
  // Long comparisons would burden the search more than they prune a large group with no structure.
  if (component.is_large() && component.chains.empty()) {
    length = std::min(length, std::max(kShortestCut, order.size() / generators.size() / 4));
  }
  const std::uint64_t most_work =
      kBaseOrderWork + kOrderWorkPerLiteral * index.formula().literals().size();
  // An order has about a position for each generator or more, so these could never all fit.
  while (generators.size() / 4 * generators.size() > most_work)
    generators.resize(generators.size() / 2);
  // Each pass halves something. Ending half way would lose all that detection has paid for.
  const Budget::Whole whole(index.budget());
  while (true) {
    OrderedSymmetries ordered = compare_under(order, generators, length, index.budget());
    if (ordered.order.size() * ordered.comparisons.size() <= most_work) return ordered;
    // The first positions prune the most, so the comparisons get shorter before they get fewer.
    length = 0;
    for (const Comparison& comparison : ordered.comparisons)
      length = std::max(length, comparison.compared.size());
    if (length > kShortestCut) {
      length = std::max(kShortestCut, length / 2);
    } else {
      generators.resize(generators.size() / 2);
    }
  }
}

}  // namespace

OrderedSymmetries compare_under(const std::vector<Lit>& order,
                                std::span<const Permutation* const> generators, std::size_t length,
                                Budget& budget) {
  budget.spend(16 + 8 * order.size());
  Positions positions(order.size());
  for (std::uint32_t at = 0; at < order.size(); ++at) positions.emplace(order[at].var(), at);
  OrderedSymmetries result;
  std::vector<bool> reached(order.size(), false);
  for (const Permutation* symmetry : generators) {
    Comparison comparison{*symmetry, {}};
    for (const std::uint32_t position : compared_positions(*symmetry, positions, length)) {
      comparison.compared.push_back(order[position]);
      reached[position] = true;
    }
    budget.spend(32 * symmetry->support_size());
    if (!comparison.compared.empty()) result.comparisons.push_back(std::move(comparison));
  }
  for (std::uint32_t at = 0; at < order.size(); ++at) {
    if (reached[at]) result.order.push_back(order[at]);
  }
  return result;
}

std::vector<OrderedSymmetries> plan_lex_leaders(Group group, std::size_t length,
                                                FormulaIndex& index) {
  assert_invariant(!group.components_move_pivots, "a later order's symmetries fix the pivots");
  std::vector<OrderedSymmetries> plan;
  for (Flip& flip : group.flips) {
    plan.push_back({{Lit(flip.pivot)}, {}});
    plan.back().comparisons.push_back({std::move(flip.symmetry), {Lit(flip.pivot)}});
  }
  index.budget().attempt_with_reserve([&] {
    for (Component& component : group.components) {
      OrderedSymmetries ordered = compare_component(component, length, index);
      if (!ordered.comparisons.empty()) plan.push_back(std::move(ordered));
    }
  });
  return plan;
}

}  // namespace orbical
