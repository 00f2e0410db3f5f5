#pragma once

#include <span>
#include <string>

#include "proof/text/logger.hpp"
#include "symmetry/table/explanation.hpp"

namespace orbical {

/// A table whose order is in force in a proof.
struct OrderedTable {
  Table table;
  /// The result of ShadowProof::begin. None in a run without a proof.
  ConstraintId covers = ConstraintId::kNone;
};

/// Derives clauses that the check found during a search. Clause j gets the label
/// SearchProof::label(j), and all else is deleted again. The variables' names begin with `stem`,
/// which no other part of the proof may use.
void derive_found_clauses(Logger& log, const OrderedTable& ordered,
                          std::span<const FoundClause> clauses, const std::string& stem);

}  // namespace orbical
