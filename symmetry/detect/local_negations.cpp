#include "symmetry/detect/local_negations.hpp"

#include "symmetry/detect/refinement.hpp"
#include "symmetry/detect/swap_search.hpp"

namespace orbical {
namespace {

bool has_self_negating_colour(const Graph& part) {
  for (Vertex literal = 0; literal < part.literal_count(); literal += 2) {
    if (part.colours[literal] == part.colours[literal + 1]) return true;
  }
  return false;
}

}  // namespace

void find_local_negations(const Graph& part, FormulaIndex& index, std::vector<Flip>& flips) {
  constexpr std::uint64_t kFirstAllowance = 2'000;
  constexpr std::size_t kFewestLiterals = 4;
  if (!has_self_negating_colour(part)) return;
  Budget& budget = index.budget();
  const Partition partition = colour_classes(part, budget);
  SwapSearch swaps(part, budget);
  std::vector<bool> is_pivot(part.variables.size(), false);
  const auto add_negation = [&](Vertex literal, std::optional<Permutation> swap) {
    const auto is_in_the_way = [&](const Permutation::Move& move) {
      return move.var != literal / 2 &&
             (is_pivot[move.var] ||
              part.colours[std::size_t{2} * move.var] == part.colours[literal]);
    };
    if (!swap || std::ranges::any_of(swap->moves(), is_in_the_way)) return false;
    Flip flip{part.variables[literal / 2], part.lift(*swap)};
    if (flip.symmetry(Lit(flip.pivot)) != ~Lit(flip.pivot) || !index.is_symmetry(flip.symmetry))
      return false;
    is_pivot[literal / 2] = true;
    flips.push_back(std::move(flip));
    return true;
  };

  std::uint64_t allowed = kFirstAllowance + part.volume();
  for (std::uint32_t cell = 0; cell < part.literal_count(); cell += partition.cell_size[cell]) {
    const auto literals = partition.cell(cell);
    if (literals.size() < kFewestLiterals || partition.cell_of[literals[0] ^ 1U] != cell) continue;
    for (const Vertex literal : literals) {
      if (literal % 2 != 0) continue;
      const std::uint64_t spent_before = budget.spent();
      std::optional<Permutation> swap;
      if (!budget.attempt_within(allowed, [&] { swap = swaps.guess(literal, literal + 1); }))
        return;
      if (add_negation(literal, std::move(swap))) continue;
      allowed -= std::min(allowed, budget.spent() - spent_before);
      break;
    }
  }
}

}  // namespace orbical
