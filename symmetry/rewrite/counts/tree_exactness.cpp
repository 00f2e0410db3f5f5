// A reading that took in every clause has shown a model for each sum. Where converse clauses were
// left out, let each variable say that its node's sum reaches some threshold. The children's sums
// that falsify a clause then form a box cut by a diagonal band, which must be empty.

#include "symmetry/rewrite/counts/tree_exactness.hpp"

#include <algorithm>
#include <unordered_map>

namespace orbical {
namespace {

struct Range {
  std::int64_t least;
  std::int64_t most;
};

class ExactnessCheck {
 public:
  ExactnessCheck(const Forest::Tree& tree, const Merges& merges, const Formula& formula)
      : tree_(tree), merges_(merges), formula_(formula) {
    const Merge& root = merges[tree.nodes.back().id];
    const auto most = [&](bool side) {
      const Reading& reading = root.readings.at(side);
      return reading.has_bound() ? reading.levels.back().from - 1 : root.size;
    };
    most_true_ = most(false);
    most_false_ = most(true);
  }

  bool run() {
    return std::ranges::all_of(tree_.nodes, [&](const Merge::Child& link) {
      const Merge& node = merges_[link.id];
      for (std::size_t at = 0; at < node.literals.size(); ++at) {
        const std::int64_t own = node.is_leaf() ? 1 : node.thresholds[at];
        meanings_[node.literals[at].var()] = {link.id, node.literals[at] ^ link.flipped,
                                              link.flipped ? node.size + 1 - own : own};
      }
      if (node.size == 2) take_copies_as_inputs(node, link.flipped);
      return std::ranges::none_of(node.clauses,
                                  [&](ClauseIndex at) { return can_fail(formula_[at], link.id); });
    });
  }

 private:
  /// As the root counts.
  struct Meaning {
    MergeId node;
    Lit rising;
    std::int64_t threshold;
  };

  /// A sequential counter begins with a copy of its first input.
  void take_copies_as_inputs(const Merge& node, bool flipped) {
    for (std::size_t at = node.wire_count; at < node.literals.size(); ++at) {
      for (const Merge::Child& child : node.children) {
        const std::array converse{~node.literals[at],
                                  merges_[child.id].literals[0] ^ child.flipped};
        const auto is_converse = [&](ClauseIndex index) {
          return std::ranges::is_permutation(formula_[index], converse);
        };
        if (node.thresholds[at] == 1 && std::ranges::any_of(node.clauses, is_converse))
          meanings_[node.literals[at].var()] = {child.id, node.literals[at] ^ flipped, 1};
      }
    }
  }

  Range allowed(MergeId id) const {
    const std::int64_t size = merges_[id].size;
    return {std::max<std::int64_t>(0, size - most_false_), std::min(size, most_true_)};
  }

  bool can_fail(Clause clause, MergeId id) const {
    const std::array ids{merges_[id].children[0].id, merges_[id].children[1].id, id};
    std::array sums{allowed(ids[0]), allowed(ids[1]), allowed(id)};
    for (const Lit lit : clause) {
      const Meaning& meaning = meanings_.at(lit.var());
      Range& sum = sums.at(std::ranges::find(ids, meaning.node) - ids.begin());
      if (lit == meaning.rising) {
        sum.most = std::min(sum.most, meaning.threshold - 1);
      } else {
        sum.least = std::max(sum.least, meaning.threshold);
      }
    }
    return std::ranges::all_of(sums, [](const Range& sum) { return sum.least <= sum.most; }) &&
           sums[0].least + sums[1].least <= sums[2].most &&
           sums[0].most + sums[1].most >= sums[2].least;
  }

  const Forest::Tree& tree_;
  const Merges& merges_;
  const Formula& formula_;
  std::int64_t most_true_;
  std::int64_t most_false_;
  std::unordered_map<Var, Meaning> meanings_;
};

/// A model may give an output another value than the tree would. That must make a bound fail
/// wherever it can make a clause fail.
bool bounds_pin_outputs(const Merge& root, const Formula& formula, bool by_thresholds) {
  const std::vector<Forest::Bound> bounds = bounds_of(root);
  for (std::uint32_t wire = 0; wire < root.wire_count; ++wire) {
    for (const bool side : {false, true}) {
      const Lit output = root.literals[wire] ^ side;
      const auto holds_it = [&](ClauseIndex at) {
        return std::ranges::count(formula[at], output) > 0 && !root.is_among_wires(formula[at]);
      };
      const std::uint32_t threshold = root.thresholds[wire];
      const auto pins_it = [&](const Forest::Bound& bound) {
        return bound.side == side &&
               std::ranges::equal(root.readings.at(side).lemmas[bound.lemma], std::array{output}) &&
               (!by_thresholds || bound.most == (side ? root.size - threshold : threshold - 1));
      };
      if (std::ranges::any_of(root.clauses, holds_it) && std::ranges::none_of(bounds, pins_it))
        return false;
    }
  }
  return true;
}

}  // namespace

bool says_only_its_bounds(const Forest::Tree& tree, const Merges& merges, const Formula& formula) {
  const auto is_complete = [](const Reading& reading) { return reading && reading.is_complete; };
  const Merge& root = merges[tree.nodes.back().id];
  if (std::ranges::any_of(root.readings, is_complete))
    return bounds_pin_outputs(root, formula, false);
  return ExactnessCheck(tree, merges, formula).run() && bounds_pin_outputs(root, formula, true);
}

}  // namespace orbical
