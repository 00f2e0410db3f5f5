#pragma once

#include "symmetry/rewrite/counts/guards.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

/// Steps that clear away what stands between an encoding and the search for it. A view must be
/// of the formula as it is. If a step returns true, it has changed the formula. Each keeps the
/// solutions over the variables that it neither assigns nor releases.

/// Assigns the guards that a unit clause sets, or that occur in one sign only, and the units that
/// only set an output. It propagates nothing, so an encoding looks as if it had never had them.
bool assign_selectors(WorkingFormula& formula, UnguardedView& view);

enum class Consequences : bool { kLeave, kFollow };

/// A unit under guards becomes a plain one, if its variable matters only under these guards.
bool unguard_units(WorkingFormula& formula, UnguardedView& view, Consequences consequences);

/// Assigns the units whose negation occurs nowhere, and the literals that become pure by that.
/// Returns, by code, the literals of the longer clauses that this satisfies, or nothing if there
/// are none. It always outdates the view.
std::vector<bool> drop_padding(WorkingFormula& formula, Budget& budget);

/// Whether a comparator has such a unit's constant for both its inputs.
bool pads_a_network(FormulaIndex& index);

/// Adds the units that two clauses give, such as (x ~c) and (~x ~c), with those that come up as
/// these are propagated. An if-then-else between two false cells is like that.
bool add_constant_branches(WorkingFormula& formula, FormulaIndex& index);

/// These are the pure literals that no count holds.
bool has_unused_cells(FormulaIndex& index);
void drop_unused_cells(WorkingFormula& formula, Budget& budget);

bool is_in_count(Lit lit, FormulaIndex& index);

}  // namespace orbical
