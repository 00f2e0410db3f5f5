#include "symmetry/classes/pruning.hpp"

#include "symmetry/detect/detect.hpp"

namespace orbical {
namespace {

Group group_of(const Formula& formula, Budget& budget) {
  FormulaIndex index(formula, budget);
  return detect_symmetries(index);
}

/// Clauses with new variables set the hidden variables and the pinned literals apart.
Formula with_marks(const Formula& structure, std::span<const Var> shown, Clause pinned) {
  Formula marked = structure;
  const Lit hidden(structure.max_var() + 1);
  const Lit pin(structure.max_var() + 2);
  // These keep the two marks in place.
  marked.add({~hidden, ~pin, Lit(pin.var() + 1)});
  marked.add({~hidden, Lit(pin.var() + 1)});
  std::vector<bool> done(structure.max_var() + std::size_t{1}, false);
  for (const Var var : shown) done[var] = true;
  for (const Lit lit : structure.literals()) {
    if (done[lit.var()]) continue;
    done[lit.var()] = true;
    marked.add({hidden, lit});
    marked.add({hidden, ~lit});
  }
  for (const Lit lit : pinned) marked.add({pin, lit});
  return marked;
}

template <class Test>
void keep_if(Group& found, Test test) {
  std::erase_if(found.flips, [&](const Flip& flip) { return !test(flip.symmetry); });
  for (Component& component : found.components) {
    std::erase_if(component.chains,
                  [&](const SwapChain& chain) { return !std::ranges::all_of(chain.swaps, test); });
    std::erase_if(component.others, std::not_fn(test));
  }
  std::erase_if(found.components, std::mem_fn(&Component::is_trivial));
}

}  // namespace

Group detect_keeping(const Formula& structure, std::span<const Var> shown, Clause pinned,
                     Budget& budget) {
  std::vector<Lit> sorted(pinned.begin(), pinned.end());
  std::ranges::sort(sorted);
  const auto is_wanted = [&](const Permutation& symmetry) {
    const auto is_pinned = [&](Lit lit) { return std::ranges::binary_search(sorted, lit); };
    return keeps(symmetry, shown) && std::ranges::all_of(symmetry.moves(), [&](const auto& move) {
             return move.var <= structure.max_var() &&
                    is_pinned(Lit(move.var)) == is_pinned(move.image) &&
                    is_pinned(~Lit(move.var)) == is_pinned(~move.image);
           });
  };
  if (pinned.empty()) {
    Group plain = group_of(structure, budget);
    const auto is_kept = [&](const Permutation* generator) { return is_wanted(*generator); };
    if (std::ranges::all_of(plain.generators(), is_kept)) return plain;
  }
  Group found = group_of(with_marks(structure, shown, pinned), budget);
  keep_if(found, is_wanted);
  return found;
}

void keep_within(Group& found, ClassGroup& group) {
  keep_if(found, [&](const Permutation& symmetry) { return group.contains(symmetry); });
}

}  // namespace orbical
