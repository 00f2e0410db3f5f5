#pragma once

#include <optional>
#include <vector>

#include "symmetry/contract.hpp"
#include "symmetry/detect/group.hpp"
#include "symmetry/rewrite/pieces.hpp"

namespace orbical {

/// What the rewritings that uncover symmetry have done to a formula.
struct Uncovered {
  /// To be restored before the search.
  std::vector<Piece> pieces;
  std::size_t links = 0;
  std::size_t twins = 0;
  std::size_t redundant_clauses = 0;
};

/// A rewriting costs the checker several steps for each clause that it touches, so each of these is
/// tried on a copy first. If the group grows well beyond `known`, the formula is rewritten and
/// simplified, and its new group is returned. Otherwise it stays as it is.

std::optional<Group> join_if_it_pays(WorkingFormula& formula, const Group& known, Uncovered& done,
                                     Budget& budget);

/// The trial of pruning mostly finds nothing, so a large formula gets it only with a larger effort.
/// Symmetry in plain sight makes more of it likelier.
bool can_afford_pruning(const Formula& formula, bool shows_symmetry, const Budget& budget);

/// Merges twins and removes redundant clauses. A blocked clause goes only if the contract
/// allows its variable to be released.
std::optional<Group> prune_if_it_pays(WorkingFormula& formula, const Group& known,
                                      Contract contract, Uncovered& done, Budget& budget);

}  // namespace orbical
