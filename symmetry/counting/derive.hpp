#pragma once

#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Spells out a sum of rows, with the derivation of each row that it rests on. There is none if a
/// count lacks one of its clauses.
std::optional<Certificate> derive(const Rows& rows, const Sum& total);

}  // namespace orbical
