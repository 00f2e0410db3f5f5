#include "symmetry/rewrite/counts/lift.hpp"

#include "symmetry/rewrite/counts/at_most_one.hpp"
#include "symmetry/rewrite/counts/tree_derivation.hpp"
#include "symmetry/rewrite/counts/tree_exactness.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

class Lifter {
 public:
  Lifter(WorkingFormula& formula, const LiftScope& scope, Budget& budget)
      : formula_(formula), scope_(scope), budget_(budget) {}

  LiftFigures run() && {
    // Trees go first, as a unit would cut through one.
    if (scope_.insists) {
      // An input that only two encodings use looks like a copy of the other's wire, and a tree that
      // takes it for one cuts that encoding off. So only padding is a reason to follow copies.
      lift_trees_in_rounds(Copies::kNowhere);
      if (drop_padding()) lift_trees_in_rounds(Copies::kAnywhere);
    } else {
      // Those with padding show once that is gone.
      const bool has_stumps = lift_trees(Copies::kAtSeedsOnly);
      if (drop_padding() || has_stumps) figures_.left_stumps = lift_trees(Copies::kAnywhere);
    }
    simplify(formula_, PureLiterals::kKeep, budget_);
    if (!formula_.refuted()) lift_at_most_ones();
    return figures_;
  }

 private:
  bool is_wanted(Clause inputs) const { return !scope_.wanted || scope_.wanted(inputs); }

  /// Each round has fewer wrong seeds to spend its patience on than the last.
  void lift_trees_in_rounds(Copies copies) {
    for (bool goes_on = true; goes_on;) {
      const std::uint64_t before = figures_.encodings();
      goes_on = lift_trees(copies) && figures_.encodings() > before;
    }
  }

  /// Returns whether some encoding was found only in part.
  bool lift_trees(Copies copies) {
    FormulaIndex index(formula_.constraints(), budget_);
    const Forest forest = find_trees(index, copies);
    if (forest.trees.empty()) return forest.has_stumps;
    MergeRules rules(formula_.constraints(), forest.merges, budget_);
    for (const Forest::Tree& tree : forest.trees) {
      // Beside stumps, a small tree may be the tip of a padded network. If not, it shows again.
      constexpr std::size_t kLargestTip = 5;
      if (forest.has_stumps && copies == Copies::kAtSeedsOnly && tree.inputs.size() <= kLargestTip)
        continue;
      if (!is_wanted(tree.inputs)) continue;
      // A circuit's gates often imply a count of three, and say more than that.
      const bool may_relax = scope_.may_relax && tree.inputs.size() > 3;
      if (!may_relax && !says_only_its_bounds(tree, forest.merges, formula_.constraints()))
        continue;
      bool is_at_most_one = false;
      for (const bool side : {false, true}) {
        const Reading& reading = forest.merges[tree.nodes.back().id].readings.at(side);
        if (!reading.has_bound()) continue;
        std::vector<Lit> inputs = tree.inputs;
        for (Lit& input : inputs) input = input ^ side;
        const std::uint32_t most = reading.levels.back().from - 1;
        formula_.add_at_most(
            inputs, most, [&] { return derive_bound(tree, side, forest.merges, rules, formula_); });
        is_at_most_one = is_at_most_one || most == 1;
      }
      ++(is_at_most_one ? figures_.at_most_ones : figures_.other_counts);
      take_out(tree.variables, tree.clauses);
    }
    remove_encodings();
    return forest.has_stumps;
  }

  void lift_at_most_ones() {
    FormulaIndex index(formula_.constraints(), budget_);
    for (const AtMostOne& found : find_at_most_ones(index)) {
      if (!is_wanted(found.inputs)) continue;
      formula_.add_at_most_one(found.inputs);
      if (found.needs_one) formula_.add_implied(found.inputs, {});
      ++figures_.at_most_ones;
      take_out(found.variables, found.clauses);
    }
    remove_encodings();
  }

  void take_out(const std::vector<Var>& variables, const std::vector<ClauseIndex>& clauses) {
    released_.insert(released_.end(), variables.begin(), variables.end());
    removed_.insert(removed_.end(), clauses.begin(), clauses.end());
  }

  /// Only once all counts are derived, as two encodings can share a clause.
  void remove_encodings() {
    if (removed_.empty()) return;
    std::ranges::sort(removed_);
    removed_.erase(std::unique(removed_.begin(), removed_.end()), removed_.end());
    figures_.variables += released_.size();
    figures_.clauses += removed_.size();
    formula_.remove_encodings(removed_, released_, budget_);
    removed_.clear();
    released_.clear();
  }

  /// Assigns the units whose negation occurs nowhere, and the literals that become pure by that.
  /// Returns whether that satisfied more than those units.
  bool drop_padding() {
    const Formula& constraints = formula_.constraints();
    FormulaIndex index(constraints, budget_);
    std::vector<std::uint32_t> lost(constraints.code_count(), 0);
    std::vector<bool> satisfied(constraints.size(), false);
    std::vector<Lit> assigned;
    bool dropped_other = false;
    const auto is_free = [&](Lit lit) { return !formula_.is_true(lit) && !formula_.is_false(lit); };
    for (ClauseIndex at = 0; at < constraints.size(); ++at) {
      if (constraints[at].size() != 1 || index.occurrences(~constraints[at][0]) > 0) continue;
      if (!is_free(constraints[at][0])) continue;
      formula_.assign_forced(constraints[at][0], at);
      assigned.push_back(constraints[at][0]);
    }
    for (std::size_t done = 0; done < assigned.size(); ++done) {
      for (const ClauseIndex at : index.clauses_with(assigned[done])) {
        if (satisfied[at] || constraints.is_count(at)) continue;
        satisfied[at] = true;
        dropped_other = dropped_other || constraints[at].size() > 1;
        for (const Lit lit : index.clause(at)) {
          if (++lost[lit.code()] < index.occurrences(lit) || !is_free(lit)) continue;
          formula_.assign_pure(~lit);
          assigned.push_back(~lit);
        }
      }
    }
    formula_.sweep(budget_);
    return dropped_other;
  }

  WorkingFormula& formula_;
  const LiftScope& scope_;
  Budget& budget_;
  LiftFigures figures_;
  std::vector<Var> released_;
  std::vector<ClauseIndex> removed_;
};

}  // namespace

LiftFigures lift_encodings(WorkingFormula& formula, const LiftScope& scope, Budget& budget) {
  const Budget::Whole whole(budget);
  return Lifter(formula, scope, budget).run();
}

}  // namespace orbical
