#include "symmetry/classes/given_group.hpp"

#include "symmetry/classes/class_group.hpp"

namespace orbical {

std::optional<Permutation> on_open_variables(const Permutation& permutation,
                                             const WorkingFormula& formula) {
  std::vector<Var> released = formula.released();
  released.insert(released.end(), formula.chosen().begin(), formula.chosen().end());
  std::ranges::sort(released);
  if (!keeps(permutation, released)) return std::nullopt;
  std::vector<Permutation::Move> moves;
  for (const auto& [var, image] : permutation.moves()) {
    if (std::ranges::binary_search(released, var)) continue;
    if (formula.is_true(Lit(var)) != formula.is_true(image) ||
        formula.is_false(Lit(var)) != formula.is_false(image))
      return std::nullopt;
    if (!formula.is_true(image) && !formula.is_false(image)) moves.push_back({var, image});
  }
  return Permutation(std::move(moves));
}

std::vector<Permutation> checked_generators(std::span<const ClassRequest::Generator> generators,
                                            const WorkingFormula& formula,
                                            std::span<const Var> shown, Budget& budget) {
  std::vector<Permutation> checked;
  FormulaIndex index(formula.constraints(), budget);
  for (const auto& [permutation, place] : generators) {
    std::optional<Permutation> open = on_open_variables(permutation, formula);
    if (!open || !index.is_symmetry(*open))
      throw BadRequest(place + ": this permutation is no symmetry of the formula");
    if (!keeps(*open, shown))
      throw BadRequest(place + ": this permutation maps a shown variable to one that is not");
    if (!open->is_identity()) checked.push_back(std::move(*open));
  }
  return checked;
}

}  // namespace orbical
