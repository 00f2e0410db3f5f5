#pragma once

#include <string>

#include "competition/generator/families.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical::test {

using generator::Random;

Permutation random_signed_permutation(Var variables, Random& random);
/// Adds the images of the clauses under the group. It stops, no longer symmetric, at 3000 clauses.
Formula closure(const Formula& seeds, const std::vector<Permutation>& generators);

/// Small symmetric formulas, each aimed at some part of the symmetry stage.
Formula permuted_formula(Random& random);
Formula matrix_formula(Random& random);
Formula subset_formula(Random& random);
Formula parity_formula(Random& random);
/// Small rings that turn by themselves inside a large one: a large group with no structure.
Formula wreath_formula(Random& random);
Formula colouring_formula(Random& random);
/// Cuts most long clauses into pieces, with new variables to link them.
Formula with_split_clauses(const Formula& formula, Random& random);
/// Puts "if c then a else b", on three new variables, in the place of each variable.
Formula with_if_then_else(const Formula& formula);
/// Gives some variables a twin that takes over some of their clauses, and adds subsumed and blocked
/// clauses.
Formula with_twins_and_redundancy(const Formula& formula, Random& random);
/// Adds wide gates that nothing uses. Their clauses are blocked, and long enough to be split.
Formula with_unused_gates(const Formula& formula, Random& random);
/// Words of bits that differ pairwise. Each column of bits can be negated.
Formula distinct_words(Var words, Var bits);
/// One or more of the above, shuffled, and sometimes with clauses that hide or spoil the symmetry.
Formula any_formula(Random& random);

std::string random_options(Random& random);

/// Each cell has a colour, and no rectangle has the same one in its four corners.
Formula grid_without_rectangles(Var rows, Var columns, Var colours);

}  // namespace orbical::test
