#include "symmetry/uncover.hpp"

#include <unordered_set>

#include "symmetry/core/invariant.hpp"
#include "symmetry/core/same_constraints.hpp"
#include "symmetry/core/union_find.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/detect/literal_colours.hpp"
#include "symmetry/rewrite/redundant_clauses.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/rewrite/split_clauses.hpp"
#include "symmetry/rewrite/twins.hpp"

namespace orbical {
namespace {

constexpr double kLeastGainInDigits = 2;

/// `rewrite(formula, done)` says whether it changed anything, and `find(index)` returns the group
/// of the result if that is worth it.
template <class Rewrite, class Find>
std::optional<Group> try_on_copy(WorkingFormula& formula, Uncovered& done, Budget& budget,
                                 Rewrite rewrite, Find find) {
  WorkingFormula copy = formula.silent_copy();
  Uncovered unused;
  if (!rewrite(copy, unused)) return std::nullopt;
  simplify(copy, PureLiterals::kAssign, budget);
  std::optional<Group> group;
  FormulaIndex index(copy.constraints(), budget);
  budget.attempt([&] { group = copy.refuted() ? Group() : find(index); });
  if (!group) return std::nullopt;
  rewrite(formula, done);
  simplify(formula, PureLiterals::kAssign, budget);
  assert_invariant(same_constraints(formula.constraints(), copy.constraints()),
                   "a rewriting does what its trial did");
  return group;
}

UnionFind orbits_of(const Group& group, Var max_var, Budget& budget) {
  UnionFind orbits(max_var + std::size_t{1});
  for (const Permutation* generator : group.generators()) {
    budget.spend(generator->support_size());
    for (const auto& [var, image] : generator->moves()) orbits.unite(var, image.var());
  }
  return orbits;
}

std::vector<Var> used_variables(FormulaIndex& index) {
  std::vector<Var> used;
  for (Var var = 1; var <= index.formula().max_var(); ++var) {
    if (index.occurrences(Lit(var)) + index.occurrences(~Lit(var)) > 0) used.push_back(var);
  }
  return used;
}

/// Nearly any circuit has twins and blocked clauses, and without them some symmetry in its corners.
/// Only a group that halves the number of orbits counts. Colours bound that number from below, and
/// so spare most detections.
std::optional<Group> far_larger_group(FormulaIndex& index, const Group& known) {
  Budget& budget = index.budget();
  const std::vector<Var> used = used_variables(index);
  const auto classes = [&](auto class_of) {
    budget.spend(8 * used.size());
    std::unordered_set<Hash> seen;
    for (const Var var : used) seen.insert(class_of(var));
    return seen.size();
  };
  const auto orbit_count = [&](const Group& group) {
    UnionFind orbits = orbits_of(group, index.formula().max_var(), budget);
    return classes([&](Var var) { return orbits.find(var); });
  };
  const std::size_t most_orbits = orbit_count(known) / 2;
  const std::vector<Hash> colours = colour_literals(index.formula(), budget).colours;
  if (classes([&](Var var) { return colours[Lit(var).code()] + colours[(~Lit(var)).code()]; }) >
      most_orbits)
    return std::nullopt;
  Group group = detect_symmetries(index);
  const Budget::Whole whole(budget);
  if (group.log10_order() < known.log10_order() + kLeastGainInDigits ||
      orbit_count(group) > most_orbits)
    return std::nullopt;
  return group;
}

}  // namespace

std::optional<Group> join_if_it_pays(WorkingFormula& formula, const Group& known, Uncovered& done,
                                     Budget& budget) {
  if (!has_many_links(formula.constraints()) || budget.exhausted()) return std::nullopt;
  const auto join = [&](WorkingFormula& target, Uncovered& result) {
    const std::vector<Piece> pieces = join_split_clauses(target, budget);
    result.pieces.insert(result.pieces.end(), pieces.begin(), pieces.end());
    result.links += pieces.size() / 2;
    return !pieces.empty();
  };
  return try_on_copy(formula, done, budget, join, [&](FormulaIndex& index) {
    Group group = detect_symmetries(index);
    const bool pays = group.log10_order() >= known.log10_order() + kLeastGainInDigits;
    return pays ? std::optional(std::move(group)) : std::nullopt;
  });
}

bool can_afford_pruning(const Formula& formula, bool shows_symmetry, const Budget& budget) {
  const std::uint64_t patience_per_literal = shows_symmetry ? 20 : 100;
  const std::uint64_t size = formula.literals().size() + formula.max_var();
  return !budget.exhausted() && patience_per_literal * size <= budget.full_patience();
}

std::optional<Group> prune_if_it_pays(WorkingFormula& formula, const Group& known,
                                      Contract contract, Uncovered& done, Budget& budget) {
  const auto prune = [&](WorkingFormula& target, Uncovered& result) {
    // A redundant clause can keep twins apart, and the other way round.
    constexpr int kMostPasses = 3;
    std::size_t blocked = 0;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      simplify(target, PureLiterals::kAssign, budget);
      result.twins += merge_twins(target, result.pieces, budget);
      const std::size_t subsumed = remove_subsumed_clauses(target, budget);
      const std::size_t newly_blocked =
          allows_releasing(contract) ? remove_blocked_clauses(target, budget) : 0;
      blocked += newly_blocked;
      result.redundant_clauses += subsumed + newly_blocked;
      if (subsumed + newly_blocked == 0) break;
    }
    // Pieces would bring a blocked clause back, which the symmetries do not respect. So they stay
    // out, and a model's repair gives their links values too.
    if (blocked > 0) {
      for (std::size_t at = 0; at < result.pieces.size(); at += 2)
        target.release(result.pieces[at].link.var());
      result.pieces.clear();
    }
    return result.twins + result.redundant_clauses > 0;
  };
  return try_on_copy(formula, done, budget, prune,
                     [&](FormulaIndex& index) { return far_larger_group(index, known); });
}

}  // namespace orbical
