#pragma once

#include <optional>
#include <vector>

#include "proof/table/found_clauses.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical {

/// What the symmetry stage leaves to the search, with all that a search elsewhere needs to go on
/// with the proof and to complete a model.
struct StagedFormula {
  Formula clauses;
  /// One for each clause, or none in a run without a proof.
  std::vector<ConstraintId> ids;
  ConstraintId last_id = ConstraintId::kNone;
  VariableNames names;
  std::vector<Var> released;
  std::optional<OrderedTable> table = std::nullopt;
};

}  // namespace orbical
