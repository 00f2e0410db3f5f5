// A lemma of a node reads "threshold -> clause over its wires". To derive it, walk a staircase
// through the pairs of the children's levels whose sums can add up to that threshold. At each pair
// the children's lemmas and the merge's clauses give the wanted clause, and between two pairs
// stands a split of the threshold. The walk starts at the root, so only lemmas in use are derived.
// This checks a reading without trusting it: a lemma that does not follow fails an assertion.

#include "symmetry/rewrite/counts/tree_derivation.hpp"

#include <map>
#include <numeric>
#include <unordered_map>

#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

using Atom = MergeRules::Atom;
using Hints = std::vector<std::uint32_t>;

class TreeDerivation {
 public:
  TreeDerivation(const Forest::Tree& tree, bool side, const Merges& merges, MergeRules& rules,
                 const WorkingFormula& formula)
      : rules_(rules), formula_(formula), counter_(formula.constraints().max_var()) {
    std::unordered_map<MergeId, Counter::NodeId> ids;
    for (const Merge::Child& link : tree.nodes) {
      const Merge& merge = merges[link.id];
      const bool own_side = side_of(link, side);
      ids[link.id] = merge.is_leaf() ? counter_.add_leaf(merge.literals[0] ^ own_side)
                                     : counter_.add_parent(ids.at(merge.children[0].id),
                                                           ids.at(merge.children[1].id));
      nodes_.push_back({&merge, own_side, {}});
    }
  }

  CounterDerivation run(ClauseIndex lemma) && {
    want(counter_.root(), lemma);
    for (node_ = counter_.root() + 1; node_-- > 0;) {
      if (!nodes_[node_].wanted.empty()) derive_wanted();
    }
    return {std::move(counter_), steps_in_order()};
  }

 private:
  struct Node {
    const Merge* merge;
    bool side;
    /// The step of each lemma that the parent uses.
    std::map<ClauseIndex, std::uint32_t> wanted;
  };
  /// One stair of a lemma.
  struct Pair {
    std::array<std::size_t, 2> levels;
    ClauseIndex lemma;
    /// Where among the lemma's hints it goes.
    std::size_t hint;
  };

  const Reading& reading(Counter::NodeId node) const {
    return nodes_[node].merge->readings.at(nodes_[node].side);
  }
  Counter::NodeId child(bool right) const {
    return right ? counter_.nodes()[node_].right : counter_.nodes()[node_].left;
  }
  std::uint32_t level_start(bool right, std::size_t level) const {
    const auto& levels = reading(child(right)).levels;
    return level < levels.size() ? levels[level].from : counter_.nodes()[child(right)].size + 1;
  }

  /// Steps run node by node from the leaves, and in a node its lemmas come last.
  std::uint32_t add(CounterStep step, Counter::NodeId node, bool is_lemma) {
    steps_.push_back(std::move(step));
    ranks_.push_back(2 * std::uint64_t{node} + (is_lemma ? 1 : 0));
    return static_cast<std::uint32_t>(steps_.size() - 1) | CounterStep::kEarlierStep;
  }
  CounterStep& step(std::uint32_t hint) { return steps_[hint & ~CounterStep::kEarlierStep]; }

  std::uint32_t want(Counter::NodeId node, ClauseIndex lemma) {
    const auto [entry, is_new] = nodes_[node].wanted.try_emplace(lemma, 0);
    if (is_new) entry->second = add({}, node, true);
    return entry->second;
  }

  void derive_wanted() {
    outer_ = reading(child(true)).levels.size() < reading(child(false)).levels.size();
    orders_.clear();
    std::vector<Pair> pairs;
    for (const auto& [lemma, hint] : nodes_[node_].wanted) step(hint) = lay_stairs(lemma, pairs);
    std::ranges::stable_sort(pairs, {}, [&](const Pair& pair) {
      return std::pair(pair.levels.at(outer_), pair.levels.at(!outer_));
    });
    rules_.load(*nodes_[node_].merge, nodes_[node_].side);
    MergeRules::Mark start = rules_.mark();
    std::array<std::size_t, 2> assumed{};
    const auto raise = [&](bool right, std::size_t level) {
      for (std::size_t& next = assumed.at(right); next <= level; ++next)
        rules_.assume(rules_.level_atom(right, next));
    };
    for (const Pair& pair : pairs) {
      if (assumed.at(outer_) <= pair.levels.at(outer_)) {
        rules_.undo(start);
        raise(outer_, pair.levels.at(outer_));
        start = rules_.mark();
        assumed.at(!outer_) = 0;
      }
      raise(!outer_, pair.levels.at(!outer_));
      const std::uint32_t derived = derive_pair(pair);
      step(nodes_[node_].wanted.at(pair.lemma)).hints[pair.hint] = derived;
    }
  }

  /// The lemma's step, with gaps in its hints for the pairs.
  CounterStep lay_stairs(ClauseIndex lemma, std::vector<Pair>& pairs) {
    const Reading& own = reading(node_);
    const std::uint32_t sum =
        std::ranges::upper_bound(own.levels, lemma, {}, &Reading::Level::lemmas_end)->from;
    CounterStep result;
    result.clause.assign(own.lemmas[lemma].begin(), own.lemmas[lemma].end());
    if (sum > 0) result.clause.push_back(~counter_.threshold(node_, sum));
    const auto& inner = reading(child(!outer_)).levels;
    const std::uint32_t inner_size = counter_.nodes()[child(!outer_)].size;
    for (std::size_t level = 0; level < reading(child(outer_)).levels.size(); ++level) {
      const std::uint32_t next = level_start(outer_, level + 1);
      const std::uint32_t rest = sum - std::min(sum, next - 1);
      std::uint32_t reached = inner_size + 1;
      if (rest <= inner_size) {
        const auto stair = std::ranges::upper_bound(inner, rest, {}, &Reading::Level::from) - 1;
        Pair& pair = pairs.emplace_back(Pair{{}, lemma, result.hints.size()});
        pair.levels.at(outer_) = level;
        pair.levels.at(!outer_) = static_cast<std::size_t>(stair - inner.begin());
        result.hints.push_back(0);
        reached = stair->from;
      } else if (sum - std::min(sum, level_start(outer_, level + 2) - 1) > inner_size) {
        continue;
      }
      if (reached == 0) break;
      const auto [left, right] = outer_ ? std::pair(reached, next) : std::pair(next, reached);
      result.hints.push_back(add(split_step(counter_, node_, left, right, sum), node_, false));
    }
    return result;
  }

  std::uint32_t derive_pair(const Pair& pair) {
    const Clause target = reading(node_).lemmas[pair.lemma];
    std::vector<Lit> clause(target.begin(), target.end());
    for (const bool right : {false, true}) {
      const Lit reached =
          counter_.threshold(child(right), level_start(right, pair.levels.at(right)));
      if (reached) clause.push_back(~reached);
    }
    for (const Lit lit : target) {
      const Atom atom = rules_.atom_of(lit);
      if (rules_.is_true(atom)) return add_traced(rules_.reason(atom), clause, {}, pair);
    }
    for (const Lit lit : target) rules_.forbid(rules_.atom_of(lit), true);
    const std::uint32_t derived = refute(clause, {}, pair);
    for (const Lit lit : target) rules_.forbid(rules_.atom_of(lit), false);
    return derived;
  }

  /// Derives the clause by branching. The steps of `forbidding` rule out the earlier branches.
  std::uint32_t refute(std::vector<Lit>& clause, Hints forbidding, const Pair& pair) {
    const MergeRules::Mark start = rules_.mark();
    const Atom choice = rules_.settle();
    std::uint32_t derived = 0;
    if (choice == MergeRules::kNone) {
      assert_invariant(rules_.conflict() != MergeRules::kNone, "an encoding implies its lemmas");
      derived = add_traced(rules_.conflict(), clause, std::move(forbidding), pair);
    } else {
      const MergeRules::Mark before_choice = rules_.mark();
      rules_.assume(choice);
      clause.push_back(~rules_.literal_of(choice));
      forbidding.push_back(refute(clause, forbidding, pair));
      clause.pop_back();
      rules_.undo(before_choice);
      rules_.forbid(choice, true);
      derived = refute(clause, std::move(forbidding), pair);
      rules_.forbid(choice, false);
    }
    rules_.undo(start);
    return derived;
  }

  /// Adds the clause, whose negation makes the rule false.
  std::uint32_t add_traced(MergeRules::RuleId last, const std::vector<Lit>& clause, Hints hints,
                           const Pair& pair) {
    std::map<std::uint32_t, MergeRules::RuleId> by_time{{MergeRules::kNone, last}};
    for (std::vector<MergeRules::RuleId> open{last}; !open.empty();) {
      const MergeRules::RuleId rule = open.back();
      open.pop_back();
      for (const Atom atom : rules_.body(rule)) {
        const MergeRules::RuleId reason = rules_.reason(atom);
        if (reason != MergeRules::kNone && by_time.emplace(rules_.time_of(atom), reason).second)
          open.push_back(reason);
      }
    }
    for (const auto& [time, rule] : by_time) {
      const auto& [index, right] = rules_.source(rule);
      if (!right) {
        hints.push_back(formula_.name_of(index));
      } else if (!nodes_[child(*right)].merge->is_leaf()) {
        const std::size_t level = rules_.body(rule).front() - rules_.level_atom(*right, 0);
        if (level > 0 && level < pair.levels.at(*right))
          hints.push_back(order(*right, pair.levels.at(*right), level));
        hints.push_back(want(child(*right), index));
      }
    }
    CounterStep traced;
    traced.clause = clause;
    traced.hints = std::move(hints);
    return add(std::move(traced), node_, false);
  }

  std::uint32_t order(bool right, std::size_t higher, std::size_t lower) {
    const auto [entry, is_new] = orders_.try_emplace({right ? 1U : 0U, higher, lower}, 0);
    if (is_new) {
      entry->second = add(
          order_step(counter_, child(right), level_start(right, higher), level_start(right, lower)),
          node_, false);
    }
    return entry->second;
  }

  std::vector<CounterStep> steps_in_order() {
    std::vector<std::uint32_t> sorted(steps_.size());
    std::iota(sorted.begin(), sorted.end(), 0U);
    std::ranges::stable_sort(sorted, {}, [&](std::uint32_t at) { return ranks_[at]; });
    std::vector<std::uint32_t> places(steps_.size());
    for (std::uint32_t place = 0; place < sorted.size(); ++place) places[sorted[place]] = place;
    std::vector<CounterStep> ordered;
    ordered.reserve(steps_.size());
    for (const std::uint32_t at : sorted) {
      for (std::uint32_t& hint : steps_[at].hints) {
        if (hint < CounterStep::kEarlierStep) continue;
        const std::uint32_t place = places[hint - CounterStep::kEarlierStep];
        assert_invariant(place < ordered.size(), "a step rests on earlier steps only");
        hint = place + CounterStep::kEarlierStep;
      }
      ordered.push_back(std::move(steps_[at]));
    }
    return ordered;
  }

  MergeRules& rules_;
  const WorkingFormula& formula_;
  Counter counter_;
  std::vector<Node> nodes_;
  std::vector<CounterStep> steps_;
  std::vector<std::uint64_t> ranks_;
  /// The node at work, and which of its children has fewer levels.
  Counter::NodeId node_ = 0;
  bool outer_ = false;
  std::map<std::array<std::size_t, 3>, std::uint32_t> orders_;
};

}  // namespace

CounterDerivation derive_bound(const Forest::Tree& tree, const Forest::Bound& bound, Clause guards,
                               const Merges& merges, MergeRules& rules,
                               const WorkingFormula& formula) {
  CounterDerivation derivation =
      TreeDerivation(tree, bound.side, merges, rules, formula).run(bound.lemma);
  for (CounterStep& step : derivation.steps) {
    if (step.kind == CounterStep::Kind::kPropagation)
      step.clause.insert(step.clause.end(), guards.begin(), guards.end());
  }
  return derivation;
}

}  // namespace orbical
