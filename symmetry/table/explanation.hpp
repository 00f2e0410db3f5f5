#pragma once

#include <span>
#include <vector>

#include "symmetry/table/table.hpp"

namespace orbical {

/// By literal code: 1 for true, -1 for false, and 0 for open or no literal.
using Values = std::span<const std::int8_t>;

/// The relabelling makes every assignment that violates the clause smaller. So the least member of
/// each class satisfies it.
struct FoundClause {
  std::vector<Lit> clause;
  Relabelling relabelling;
};

/// A clause that the values violate. Asserts that the relabelling makes them smaller.
FoundClause explain(const Table& table, Relabelling relabelling, Values values);

}  // namespace orbical
