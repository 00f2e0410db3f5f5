#pragma once

#include <vector>

#include "symmetry/rewrite/counts/at_most_one.hpp"
#include "symmetry/rewrite/counts/guards.hpp"
#include "symmetry/rewrite/counts/lift.hpp"
#include "symmetry/rewrite/counts/merge_rules.hpp"
#include "symmetry/rewrite/counts/one_hot.hpp"
#include "symmetry/rewrite/counts/tree_search.hpp"

namespace orbical {

/// The encodings that one search has found in a view, and that the scope allows to be lifted.
class FoundEncodings {
 public:
  /// Both must outlive it.
  FoundEncodings(UnguardedView& view, const LiftScope& scope) : view_(view), scope_(scope) {}

  void find_trees(const Copies& copies, Outputs outputs);
  void find_at_most_ones();
  /// Only where the scope may relax.
  void find_one_hot_counters();

  const Forest& forest() const { return forest_; }
  bool empty() const { return trees_.empty() && at_most_ones_.empty() && one_hots_.empty(); }
  /// Replaces them by their counts. The formula must be equal to the view's.
  void lift(WorkingFormula& formula, LiftFigures& figures) const;

 private:
  template <class Encoding>
  struct Guarded {
    Encoding encoding;
    /// Of all its clauses.
    std::vector<Lit> guards;
  };

  bool is_wanted(Clause inputs) const { return !scope_.wanted || scope_.wanted(inputs); }
  bool may_lift(const Forest::Tree& tree, const Condition& condition) const;
  /// Returns whether one of them is an at-most-one.
  bool add_bounds(const Forest::Tree& tree, Clause guards, MergeRules& rules,
                  WorkingFormula& formula) const;

  UnguardedView& view_;
  const LiftScope& scope_;
  Forest forest_;
  std::vector<Guarded<const Forest::Tree*>> trees_;
  std::vector<Guarded<AtMostOne>> at_most_ones_;
  std::vector<Guarded<OneHotCounter>> one_hots_;
};

}  // namespace orbical
