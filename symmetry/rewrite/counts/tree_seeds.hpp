#pragma once

#include <array>
#include <vector>

#include "symmetry/core/formula_index.hpp"

namespace orbical {

/// Where an encoding may begin: two literals, and the variables that tell one of them from both.
struct Seed {
  std::array<Lit, 2> inputs;
  std::vector<Lit> outputs;
  bool has_carry = false;
  /// An input is the output of another seed.
  bool is_above_others = false;
};

enum class Seeds : bool { kAll, kWithCarry };

/// The seeds in which `one` says that at least one of the inputs is true.
std::vector<Seed> seeds_at(Lit one, FormulaIndex& index, Seeds wanted = Seeds::kAll);

/// Each link of a lexicographic comparison reads as a half adder, whose carry is "not equal before"
/// and whose sum is "equal so far". No count chains its adders like that. Returns the literals for
/// "equal so far", each variable once.
std::vector<Lit> drop_comparisons(std::vector<Seed>& seeds, FormulaIndex& index);

/// The pattern recurs higher up in a tree. Returns where those seeds begin.
std::vector<Seed>::iterator put_lowest_first(std::vector<Seed>& seeds, FormulaIndex& index);

/// The literal that `lit` is a copy of, or none: outside the clauses that hold one of `neighbours`,
/// its variable occurs only in that implication and perhaps its converse.
Lit copied_literal(Lit lit, Clause neighbours, FormulaIndex& index);

}  // namespace orbical
