#pragma once

#include <optional>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/detect/group.hpp"
#include "symmetry/table/table.hpp"

namespace orbical {

/// Whether the component can hold a table. It costs a pass over the chains.
bool may_hold_table(const Component& component);

/// Helper variables occur in a few clauses each, and are better left out of a check.
enum class Orbits : bool { kFrequent, kAll };

/// The variables that the formula is about, as relations over the points of the component's chains,
/// and without an order yet. There is none unless some relation has two axes or more, as lex-leader
/// clauses break the rest in full. Variables that are not `eligible` stay out.
std::optional<FoundTable> recognise_table(const Component& component, FormulaIndex& index,
                                          const std::function<bool(Var)>& eligible = {},
                                          Orbits orbits = Orbits::kFrequent);

}  // namespace orbical
