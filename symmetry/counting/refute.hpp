#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/counting/tally.hpp"
#include "symmetry/rewrite/certificate.hpp"

namespace orbical {

struct Refutation {
  /// It has been verified.
  Certificate certificate;
  /// These constraints alone have no model.
  std::vector<ClauseIndex> used;
  Tally tally;
};

/// Looks for a counting argument against a normalised formula. Throws what the budget throws.
std::optional<Refutation> find_refutation(const Formula& formula, Budget& budget);

}  // namespace orbical
