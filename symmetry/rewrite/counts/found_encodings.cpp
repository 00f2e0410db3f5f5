#include "symmetry/rewrite/counts/found_encodings.hpp"

#include "symmetry/rewrite/counts/one_hot_derivation.hpp"
#include "symmetry/rewrite/counts/tree_derivation.hpp"
#include "symmetry/rewrite/counts/tree_exactness.hpp"

namespace orbical {
namespace {

std::vector<Lit> followed_by(Clause first, Clause second) {
  std::vector<Lit> both(first.begin(), first.end());
  both.insert(both.end(), second.begin(), second.end());
  return both;
}

}  // namespace

void FoundEncodings::find_trees(const Copies& copies, Outputs outputs) {
  forest_ = orbical::find_trees(view_.unguarded(), copies, outputs);
  for (std::size_t at = 0; scope_.on_stump && at < forest_.stumps.size(); ++at) {
    const Forest::Tree stump = tree_below(forest_.stumps[at], forest_.merges);
    scope_.on_stump(stump.inputs, stump.variables);
  }
  for (const Forest::Tree& tree : forest_.trees) {
    // Beside stumps, a small tree may be the tip of a padded network. If not, it shows again.
    constexpr std::size_t kLargestTip = 5;
    const bool is_first_search = copies.where == Copies::kAtSeedsOnly && copies.also.empty();
    if (forest_.has_stumps && is_first_search && tree.inputs.size() <= kLargestTip) continue;
    std::optional<Condition> condition = view_.condition_of(tree.clauses, tree.variables);
    if (condition && is_wanted(tree.inputs) && may_lift(tree, *condition))
      trees_.push_back({&tree, std::move(condition->guards)});
  }
}

bool FoundEncodings::may_lift(const Forest::Tree& tree, const Condition& condition) const {
  const Merge& root = forest_.root_of(tree);
  // A circuit's gates often imply a count of three, or a few more with outputs, and say more.
  const std::uint32_t largest_by_chance = root.wire_count == 0 ? 3 : 7;
  if (scope_.may_relax && root.size > largest_by_chance) return true;
  return condition.switches_all_off &&
         says_only_its_bounds(tree, forest_.merges, view_.unguarded().formula());
}

void FoundEncodings::find_at_most_ones() {
  for (AtMostOne& found : orbical::find_at_most_ones(view_.unguarded())) {
    std::optional<Condition> condition = view_.condition_of(found.clauses, found.variables);
    if (condition && condition->switches_all_off && is_wanted(found.inputs))
      at_most_ones_.push_back({std::move(found), std::move(condition->guards)});
  }
}

void FoundEncodings::find_one_hot_counters() {
  if (!scope_.may_relax) return;
  for (OneHotCounter& found : orbical::find_one_hot_counters(view_.unguarded())) {
    std::optional<Condition> condition = view_.condition_of(found.clauses, found.variables);
    if (condition && is_wanted(found.inputs))
      one_hots_.push_back({std::move(found), std::move(condition->guards)});
  }
}

bool FoundEncodings::add_bounds(const Forest::Tree& tree, Clause guards, MergeRules& rules,
                                WorkingFormula& formula) const {
  const Merge& root = forest_.root_of(tree);
  bool has_at_most_one = false;
  for (const Forest::Bound& bound : bounds_of(root)) {
    std::vector<Lit> inputs = tree.inputs;
    for (Lit& input : inputs) input = input ^ bound.side;
    const Clause outputs = root.readings.at(bound.side).lemmas[bound.lemma];
    formula.add_at_most(inputs, bound.most, followed_by(outputs, guards), [&] {
      return derive_bound(tree, bound, guards, forest_.merges, rules, formula);
    });
    has_at_most_one = has_at_most_one || bound.most == 1;
  }
  return has_at_most_one;
}

void FoundEncodings::lift(WorkingFormula& formula, LiftFigures& figures) const {
  if (empty()) return;
  Budget& budget = view_.whole().budget();
  const Formula& unguarded = view_.unguarded().formula();
  MergeRules rules(unguarded, forest_.merges, budget);
  std::vector<Var> released;
  std::vector<ClauseIndex> removed;
  for (const auto& [tree, guards] : trees_) {
    ++(add_bounds(*tree, guards, rules, formula) ? figures.at_most_ones : figures.other_counts);
    released.insert(released.end(), tree->variables.begin(), tree->variables.end());
    for (const ClauseIndex at : tree->clauses) {
      if (!forest_.root_of(*tree).is_among_wires(unguarded[at])) removed.push_back(at);
    }
  }
  for (const auto& [found, guards] : at_most_ones_) {
    formula.add_at_most_one(found.inputs, guards);
    if (found.needs_one) formula.add_implied(followed_by(found.inputs, guards), {});
    ++figures.at_most_ones;
    released.insert(released.end(), found.variables.begin(), found.variables.end());
    removed.insert(removed.end(), found.clauses.begin(), found.clauses.end());
  }
  for (const Guarded<OneHotCounter>& found : one_hots_) {
    for (const OneHotCounter& way : {found.encoding, found.encoding.mirrored()}) {
      if (way.rows.back().most == way.inputs.size()) continue;
      formula.add_at_most(way.inputs, way.rows.back().most, found.guards,
                          [&] { return derive_most(way, found.guards, formula); });
    }
    ++figures.other_counts;
    const OneHotCounter& one_hot = found.encoding;
    released.insert(released.end(), one_hot.variables.begin(), one_hot.variables.end());
    removed.insert(removed.end(), one_hot.clauses.begin(), one_hot.clauses.end());
  }
  // Only once all counts are derived, as two encodings can share a clause.
  std::ranges::sort(removed);
  removed.erase(std::unique(removed.begin(), removed.end()), removed.end());
  figures.variables += released.size();
  figures.clauses += removed.size();
  formula.remove_encodings(removed, released, budget);
}

}  // namespace orbical
