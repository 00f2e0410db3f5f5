#include "symmetry/rewrite/counts/lift.hpp"

#include "symmetry/core/invariant.hpp"
#include "symmetry/core/same_constraints.hpp"
#include "symmetry/rewrite/counts/copies.hpp"
#include "symmetry/rewrite/counts/found_encodings.hpp"
#include "symmetry/rewrite/counts/tidy.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/rewrite/sums/lift_sums.hpp"

namespace orbical {
namespace {

class Lifter {
 public:
  Lifter(WorkingFormula& formula, const LiftScope& scope, Budget& budget)
      : formula_(formula), scope_(scope), budget_(budget) {}

  LiftFigures run() && {
    if (assign_selectors(formula_, view())) view_.reset();
    if (unguard_units(formula_, view(), Consequences::kLeave)) view_.reset();
    // Trees go first, as a unit would cut through one.
    if (scope_.insists) {
      // An input that only two encodings use looks like a copy of the other's wire, and a tree that
      // takes it for one cuts that encoding off. So only padding is a reason to follow copies.
      lift_trees_in_rounds(Copies::kNowhere);
      if (lift_padded_trees()) lift_trees_in_rounds(Copies::kAnywhere);
    } else {
      // Those with padding show once that is gone.
      if (!pads_a_network(view().whole())) lift_trees(Copies::kAtSeedsOnly);
      view_.reset();
      lift_padded_trees();
      if (has_stumps_) {
        lift_trees(Copies::kAnywhere);
        figures_.left_stumps = has_stumps_;
      }
    }
    const bool had_constants = propagate_constants();
    if (!formula_.refuted()) lift_one_hot_counters();
    if (!formula_.refuted() && !is_hopeless_) lift_tidied_trees(had_constants);
    // After the counters, of which a sum could take a part.
    while (!formula_.refuted() && lift_sums(formula_, view(), scope_, figures_)) view_.reset();
    if (!formula_.refuted()) lift_at_most_ones();
    return figures_;
  }

 private:
  /// It is kept until the formula changes. Lifting makes no guards, so a formula that has shown
  /// none is not searched for them again, unless units are propagated.
  UnguardedView& view() {
    if (!view_) view_.emplace(formula_.constraints(), may_have_guards_, budget_);
    may_have_guards_ = !view_->guards().literals().empty();
    return *view_;
  }

  /// Without its padding, a comparator is a copy. Only those are followed, as an input of two
  /// constraints can look the same. Returns whether there was any.
  bool lift_padded_trees() {
    std::vector<bool> thinned = drop_padding(formula_, budget_);
    if (thinned.empty()) return false;
    lift_trees({Copies::kAtSeedsOnly, std::move(thinned)});
    return true;
  }

  /// Each round has fewer wrong seeds to spend its patience on than the last.
  void lift_trees_in_rounds(const Copies& copies) {
    for (bool goes_on = true; goes_on;) {
      const std::uint64_t before = figures_.encodings();
      lift_trees(copies);
      goes_on = has_stumps_ && figures_.encodings() > before;
    }
  }

  void lift_trees(const Copies& copies, Outputs outputs = Outputs::kNone) {
    FoundEncodings found(view(), scope_);
    found.find_trees(copies, outputs);
    has_stumps_ = found.forest().has_stumps;
    has_outputs_ = found.forest().has_narrow_stumps;
    is_hopeless_ = found.forest().gave_up && !has_stumps_ && found.forest().trees.empty();
    found.lift(formula_, figures_);
    view_.reset();
  }

  /// Returns whether there were any.
  bool propagate_constants() {
    const std::size_t before = formula_.units().size();
    const ClauseIndex size = formula_.constraints().size();
    simplify(formula_, PureLiterals::kKeep, budget_);
    if (formula_.units().size() > before || formula_.constraints().size() != size) view_.reset();
    may_have_guards_ = may_have_guards_ || formula_.units().size() > before;
    if (formula_.refuted()) return true;
    if (unguard_units(formula_, view(), Consequences::kFollow)) {
      view_.reset();
      simplify(formula_, PureLiterals::kKeep, budget_);
    }
    if (formula_.units().size() == before) return false;
    if (!formula_.refuted() && add_constant_branches(formula_, view().whole())) {
      view_.reset();
      simplify(formula_, PureLiterals::kKeep, budget_);
    }
    return true;
  }

  /// A counter written by hand shows its shape only without its constant cells, its unused cells,
  /// and if it is made of gates, its copies. Those go last, as the last cell of "exactly k" is a
  /// copy of an input, and must stay.
  void lift_tidied_trees(bool had_constants) {
    const bool has_gate_copies = has_copies(view());
    const Outputs outputs = has_gate_copies ? Outputs::kNone : Outputs::kAllowed;
    const bool is_untidy = has_unused_cells(view().whole());
    const auto drop_cells = [&](WorkingFormula& formula) {
      if (is_untidy) drop_unused_cells(formula, budget_);
    };
    if (is_untidy) {
      lift_trees_after(drop_cells, outputs);
    } else if (had_constants || (has_outputs_ && !has_gate_copies)) {
      lift_trees(Copies::kAnywhere, outputs);
      simplify(formula_, PureLiterals::kKeep, budget_);
    }
    if (!has_gate_copies || formula_.refuted()) return;
    const auto drop_cells_and_copies = [&](WorkingFormula& formula) {
      drop_cells(formula);
      merge_copies(formula, may_have_guards_, budget_);
    };
    lift_trees_after(drop_cells_and_copies, Outputs::kAllowed);
  }

  /// The step is tried on a copy first, as most formulas give it something to do, and have no
  /// counter.
  template <class Step>
  void lift_trees_after(Step step, Outputs outputs) {
    WorkingFormula trial = formula_.silent_copy();
    step(trial);
    UnguardedView tidied(trial.constraints(), may_have_guards_, budget_);
    FoundEncodings found(tidied, scope_);
    found.find_trees(Copies::kAnywhere, outputs);
    // A counter that no clause in force reads would hide what lifting the others has uncovered.
    const bool drops_stumps = has_stumps_ && !found.forest().has_stumps && figures_.encodings() > 0;
    if (found.empty() && !drops_stumps) return;
    view_.reset();
    step(formula_);
    assert_invariant(same_constraints(formula_.constraints(), trial.constraints()),
                     "tidying does what its trial did");
    found.lift(formula_, figures_);
    has_stumps_ = found.forest().has_stumps;
    simplify(formula_, PureLiterals::kKeep, budget_);
  }

  void lift_one_hot_counters() {
    FoundEncodings found(view(), scope_);
    found.find_one_hot_counters();
    if (found.empty()) return;
    found.lift(formula_, figures_);
    view_.reset();
    simplify(formula_, PureLiterals::kKeep, budget_);
  }

  void lift_at_most_ones() {
    FoundEncodings found(view(), scope_);
    found.find_at_most_ones();
    found.lift(formula_, figures_);
    view_.reset();
  }

  WorkingFormula& formula_;
  const LiftScope& scope_;
  Budget& budget_;
  LiftFigures figures_;
  std::optional<UnguardedView> view_;
  bool may_have_guards_ = true;
  /// What the latest search for trees left: stumps, and some with few wires.
  bool has_stumps_ = false;
  bool has_outputs_ = false;
  /// It saw nothing but wrong seeds, as another would.
  bool is_hopeless_ = false;
};

}  // namespace

LiftFigures lift_encodings(WorkingFormula& formula, const LiftScope& scope, Budget& budget) {
  const Budget::Whole whole(budget);
  return Lifter(formula, scope, budget).run();
}

}  // namespace orbical
