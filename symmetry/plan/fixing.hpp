#pragma once

#include <vector>

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

enum class FixingRule : std::uint8_t { kNegation, kOrbitopal, kClausal, kStabiliser };

/// One use of a fixing rule: units or binary clauses, and why they may be added.
struct Fixing {
  FixingRule rule = FixingRule::kNegation;
  /// Unique-literal clauses that are taken as exactly-one first.
  std::vector<ClauseIndex> exactly_one;
  /// Under kNegation, one symmetry that negates the one unit, and no order.
  OrderedSymmetries reason;
  std::vector<std::vector<Lit>> clauses;
};

/// The fixings must come in an order in which none moves a variable that an earlier one constrains.
void apply_fixings(std::vector<Fixing> fixings, WorkingFormula& formula);

}  // namespace orbical
