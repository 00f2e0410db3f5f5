#pragma once

#include "symmetry/classes/request.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// What the permutation does to the variables that the simplified formula has neither fixed nor
/// released. None if it mixes those with the others, or changes a fixed value.
std::optional<Permutation> on_open_variables(const Permutation& permutation,
                                             const WorkingFormula& formula);

/// The same for the user's generators. Throws BadRequest for one that is no symmetry of the
/// formula, or that does not keep the shown variables.
std::vector<Permutation> checked_generators(std::span<const ClassRequest::Generator> generators,
                                            const WorkingFormula& formula,
                                            std::span<const Var> shown, Budget& budget);

}  // namespace orbical
