#pragma once

#include <optional>
#include <span>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

/// A formula that is only there for its symmetries. Its clauses are the group's orbits on literals
/// and, as far as they are small, on pairs, each with a variable after `max_var` as its colour. So
/// the group is among its symmetries, and for most groups that people use there are no others on
/// the moved variables. None if too many are moved.
std::optional<Formula> orbitals_of(std::span<const Permutation> generators,
                                   std::span<const Var> shown, Var max_var, Budget& budget);

}  // namespace orbical
