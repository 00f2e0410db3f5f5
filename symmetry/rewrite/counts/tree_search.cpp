// Seeds grow upwards. A node's open clauses name its sibling: a node that has already grown, or
// else an input. A node with no open clause is a root. Small nodes go first, so that a sibling has
// grown before one of its wires could pass for an input. Wrong seeds are many, and end soon.

#include "symmetry/rewrite/counts/tree_search.hpp"

#include <map>
#include <set>
#include <unordered_map>

#include "symmetry/core/patience.hpp"
#include "symmetry/rewrite/counts/merge_builder.hpp"
#include "symmetry/rewrite/counts/merge_reading.hpp"
#include "symmetry/rewrite/counts/tree_seeds.hpp"

namespace orbical {
namespace {

/// As in a modulo totalizer: under some inputs, it is open which of two wires is true.
bool may_carry_early(const Merge& node) {
  return std::ranges::any_of(node.readings, [](const Reading& reading) {
    for (ClauseIndex at = 0; at < reading.lemmas.size(); ++at) {
      if (reading.lemmas[at].size() > 1) return true;
    }
    return false;
  });
}

class TreeSearch {
 public:
  TreeSearch(FormulaIndex& index, const Copies& copies, Forest& forest)
      : index_(index),
        budget_(index.budget()),
        copies_(copies),
        forest_(forest),
        merges_(forest.merges),
        uses_(index.formula().max_var() + std::size_t{1}, Use::kFree),
        is_seed_input_(index.formula().code_count(), false) {}

  void run(Outputs outputs) {
    std::vector<Seed> seeds;
    renew_patience();
    for (std::uint32_t code = 2; code < index_.formula().code_count() && !gives_up(); ++code) {
      for (Seed& seed : seeds_at(Lit::from_code(code), index_)) seeds.push_back(std::move(seed));
    }
    drop_comparisons(seeds, index_);
    for (const Seed& seed : seeds) {
      for (const Lit input : seed.inputs) is_seed_input_[input.code()] = true;
    }
    const auto first_above = put_lowest_first(seeds, index_);
    grow({seeds.begin(), first_above});
    grow({first_above, seeds.end()});
    take_stumps(outputs);
  }

 private:
  enum class Use : std::uint8_t { kFree, kInput, kOwned };
  /// Smaller nodes occur by chance in any circuit.
  static constexpr std::uint32_t kConvincingSize = 4;
  /// Of copies. A network of a million inputs has none longer.
  static constexpr std::size_t kLongestChain = 200;
  static constexpr std::uint32_t kMostOutputs = 2;

  void renew_patience() {
    const std::uint64_t literals = index_.formula().literals().size();
    deadline_ = budget_.spent() + kPatienceForTrees.for_literals(literals);
  }
  bool gives_up() const { return budget_.spent() > deadline_ || budget_.exhausted(); }

  void grow(std::span<Seed> seeds) {
    renew_patience();
    for (Seed& seed : seeds) {
      const auto [low, high] = std::minmax({seed.inputs[0].var(), seed.inputs[1].var()});
      // A gate on the same inputs makes a wrong seed that shares an output with the right one.
      const auto [first, last] = std::ranges::minmax(seed.outputs);
      if (gives_up() || uses_[seed.outputs.front().var()] == Use::kOwned ||
          !tried_.insert({low, high, first.var(), last.var()}).second)
        continue;
      if (!builder_) builder_.emplace(index_, merges_);
      const std::uint64_t spent_before = budget_.spent();
      // A carry's three clauses can be read in three ways, and all must be tried. Where the first
      // output has further clauses, they are more likely some count's subsets.
      const std::uint64_t credit_of_carry = index_.occurrences(seed.outputs.front()) == 2 ? 32 : 0;
      const std::uint64_t credit_of_plain = seed.is_above_others ? 0 : 8;
      const std::uint64_t credit = seed.has_carry ? credit_of_carry : credit_of_plain;
      const std::optional<MergeId> node = plant(std::move(seed));
      if (!node) continue;
      enter(*node);
      deadline_ += credit * (budget_.spent() - spent_before);
    }
    while (!tasks_.empty() && !gives_up()) {
      const auto [turn, with_input, id] = tasks_.extract(tasks_.begin()).value();
      const Merge& node = merges_[id];
      if (paired_.contains(id) || uses_[node.literals[0].var()] == Use::kOwned) continue;
      const std::uint64_t spent_before = budget_.spent();
      const std::optional<MergeId> parent = with_input ? climb_by_input(id) : climb_by_node(id);
      if (!with_input && !paired_.contains(id)) tasks_.emplace(turn, true, id);
      if (!parent) continue;
      enter(*parent);
      deadline_ += 8 * (budget_.spent() - spent_before);
    }
    tasks_.clear();
    forest_.gave_up = forest_.gave_up || gives_up();
  }

  void enter(MergeId id) {
    const Merge& node = merges_[id];
    if (node.wire_count == 0) {
      harvest(id);
      return;
    }
    // With one wire, no seed could be told from an input. At-most-one has a search of its own.
    if (node.wire_count == 1 && node.size == 2) return;
    for (const Lit wire : node.wires()) by_wire_.emplace(wire.var(), id);
    // A long chain runs to its end at once, or it would also be followed from there.
    constexpr std::uint32_t kLongChain = 3;
    const bool is_chain = node.size > kLongChain && merges_[node.children[1].id].is_leaf();
    tasks_.emplace(is_chain ? 0 : node.size, is_chain, id);
  }

  /// A sequential counter copies its first input before it adds the second.
  std::optional<MergeId> plant(Seed seed) {
    for (const bool second : {false, true}) {
      Lit& input = seed.inputs.at(second);
      for (bool is_first = copies_.where != Copies::kNowhere;
           (is_first || copies_.may_be(input)) && seed.outputs.size() < kLongestChain;
           is_first = false) {
        const Lit source = copied_literal(input, seed.outputs, index_);
        if (!source || source.var() == seed.inputs.at(!second).var() ||
            uses_[source.var()] == Use::kOwned || joins_two_inputs(source))
          break;
        seed.outputs.push_back(std::exchange(input, source));
      }
    }
    merges_.push_back(leaf_of(seed.inputs[0]));
    const auto first = static_cast<MergeId>(merges_.size() - 1);
    const std::optional<MergeId> node = merge_with_input(first, seed.inputs[1], seed.outputs);
    if (!node) merges_.pop_back();
    return node;
  }

  /// The clause (x y) makes the input x look like a copy of ~y. If y is another seed's input, and
  /// looks like a copy of ~x, each of the two trees would take in the other's.
  bool joins_two_inputs(Lit source) {
    return is_seed_input_[(~source).code()] && index_.occurrences(~source) == 1;
  }

  std::optional<MergeId> merge(MergeId left, Merge::Child right, Clause first_variables) {
    std::optional<Merge> parent = builder_->build({left}, right, first_variables, false);
    if (!parent && first_variables.empty()) parent = builder_->build({left}, right, {}, true);
    if (!parent) return std::nullopt;
    // What passed for an input may be a wire of the true sibling, which has yet to grow.
    // And what passed for a lone wire may be the input between two ends of one chain.
    if (!merges_[right.id].is_leaf() && parent->wire_count != 1) {
      settle(left, right.id);
      settle(right.id, left);
    }
    merges_.push_back(std::move(*parent));
    return static_cast<MergeId>(merges_.size() - 1);
  }

  /// The last half adder of the true sibling also passes for a seed, so a larger node seeks on.
  void settle(MergeId id, MergeId sibling) {
    joined_.emplace(id, sibling);
    if (merges_[id].size == 2 || merges_[sibling].size > 2) paired_.insert(id);
  }

  std::optional<MergeId> merge_with_input(MergeId left, Lit input, Clause first_variables) {
    merges_.push_back(leaf_of(input));
    const auto node = merge(left, {static_cast<MergeId>(merges_.size() - 1)}, first_variables);
    if (!node) merges_.pop_back();
    return node;
  }

  /// The literal that is all there is to `lit`, by its only clause.
  Lit source_of(Lit lit) {
    if (!copies_.may_be(lit) || index_.occurrences(lit) != 1 ||
        index_.formula().is_priced(lit.var()))
      return {};
    const Clause clause = index_.clause(index_.clauses_with(lit).front());
    return clause.size() == 2 ? ~clause[clause[0] == lit ? 1 : 0] : Lit();
  }

  /// The literals beside the node's wires, signed as a sibling's would rise, and how often each is.
  std::map<Lit, int> neighbours_of(const Merge& node) {
    std::unordered_map<Var, Lit> rising;
    for (const Lit wire : node.wires()) rising.emplace(wire.var(), wire);
    std::map<Lit, int> scores;
    std::vector<ClauseIndex> clauses = node.open;
    for (std::size_t done = 0; done < clauses.size(); ++done) {
      const Clause clause = index_.clause(clauses[done]);
      budget_.spend(12 * clause.size());
      const Lit wire =
          *std::ranges::find_if(clause, [&](Lit lit) { return rising.contains(lit.var()); });
      const bool is_premise = rising[wire.var()] != wire;
      for (const Lit lit : clause) {
        if (rising.contains(lit.var())) continue;
        if (source_of(lit) == ~wire && index_.occurrences(~lit) <= MergeBuilder::kLongestClause) {
          rising.emplace(lit.var(), lit);
          const auto uses = index_.clauses_with(~lit);
          clauses.insert(clauses.end(), uses.begin(), uses.end());
        }
        scores[lit ^ is_premise] += clause.size() > 2 ? 2 : 1;
      }
    }
    return scores;
  }

  std::optional<MergeId> climb_by_node(MergeId id) {
    std::map<MergeId, int> agreement;
    for (const auto& [neighbour, score] : neighbours_of(merges_[id])) {
      Lit lit = neighbour;
      for (std::size_t step = 0; lit && step < kLongestChain; ++step, lit = source_of(lit)) {
        for (auto at = by_wire_.lower_bound({lit.var(), 0});
             at != by_wire_.end() && at->first == lit.var(); ++at) {
          const Clause wires = merges_[at->second].wires();
          budget_.spend(8 + wires.size() / 4);
          agreement[at->second] += std::ranges::find(wires, lit) != wires.end() ? score : -score;
        }
      }
    }
    agreement.erase(id);
    // A part of the true sibling can pass for a node of its own, so the largest go first.
    std::vector<std::pair<MergeId, int>> siblings(agreement.begin(), agreement.end());
    std::ranges::stable_sort(siblings, std::greater{},
                             [&](const auto& entry) { return merges_[entry.first].size; });
    for (const auto& [sibling, votes] : siblings) {
      if (joined_.contains({id, sibling})) continue;
      if (const auto parent = merge(id, {sibling, votes < 0}, {})) return parent;
    }
    return std::nullopt;
  }

  std::optional<MergeId> climb_by_input(MergeId id) {
    // With an input for a sibling, a wire has few clauses.
    constexpr std::size_t kMostClausesPerWire = 8;
    constexpr int kBonusOfCopy = 4;
    const std::size_t most_tried =
        copies_.where == Copies::kAnywhere || !copies_.also.empty() ? 8 : 3;
    if (merges_[id].open.size() > kMostClausesPerWire * merges_[id].wire_count) return std::nullopt;
    std::vector<std::pair<int, Lit>> inputs;
    for (const auto& [neighbour, score] : neighbours_of(merges_[id])) {
      const Lit source = first_source(neighbour);
      const bool is_long_copy = source != neighbour && source != source_of(neighbour);
      inputs.emplace_back(-score - (is_long_copy ? kBonusOfCopy : 0), source);
    }
    std::ranges::sort(inputs);
    inputs.resize(std::min(inputs.size(), most_tried));
    const Lit last = last_input(merges_[id]);
    if (last && std::ranges::count(inputs, last, &std::pair<int, Lit>::second) == 0)
      inputs.emplace_back(0, last);
    std::optional<MergeId> found;
    for (auto [score, input] : inputs) {
      const std::optional<MergeId> parent = merge_with_input(id, input, {});
      if (!parent) continue;
      if (found) enter(*found);
      found = parent;
      // Near a chain's end, an input and a lone wire can pass for each other, so both are followed.
      // So can a half adder's input and the negation of its sum.
      if (merges_[*parent].wire_count != 1 && !may_carry_early(merges_[*parent])) break;
    }
    if (found) return found;
    return merges_[merges_[id].children[1].id].is_leaf() ? climb_by_node(id) : std::nullopt;
  }

  /// What a lone wire excludes. With few other clauses it passes for a copy of that wire, and then
  /// its neighbours crowd it out.
  Lit last_input(const Merge& node) {
    if (node.open.size() != 1 || index_.formula()[node.open[0]].size() != 2) return {};
    const Clause clause = index_.formula()[node.open[0]];
    const bool wire_is_first = clause[0].var() == node.literals[0].var();
    return clause[wire_is_first ? 1 : 0] ^ (clause[wire_is_first ? 0 : 1] != node.literals[0]);
  }

  /// Follows copies back for as long as each is used by the next alone.
  Lit first_source(Lit lit) {
    constexpr std::size_t kMostUses = 2;
    for (std::size_t uses = kMostUses, steps = 0;
         steps < kLongestChain && index_.occurrences(~lit) <= uses; uses = 1, ++steps) {
      const Lit source = source_of(lit);
      if (!source || uses_[source.var()] == Use::kOwned) break;
      lit = source;
    }
    return lit;
  }

  bool harvest(MergeId root) {
    const Merge& node = merges_[root];
    const auto is_count = [&](const Forest::Bound& bound) {
      return bound.most > 0 && (node.wire_count == 0 || bound.most + 1 < node.size);
    };
    if (node.size < 3 || std::ranges::none_of(bounds_of(node), is_count)) return false;
    Forest::Tree tree = tree_below(root, merges_);
    if (!stands_alone(tree) || counts_an_output(tree)) return false;
    for (const Lit input : tree.inputs) uses_[input.var()] = Use::kInput;
    for (const Lit output : node.wires()) uses_[output.var()] = Use::kInput;
    for (const Var var : tree.variables) uses_[var] = Use::kOwned;
    forest_.trees.push_back(std::move(tree));
    return true;
  }

  /// The largest nodes that are in no tree.
  void take_stumps(Outputs outputs) {
    std::vector<MergeId> ends;
    for (const auto& [var, id] : by_wire_) {
      if (merges_[id].size >= kConvincingSize && uses_[var] != Use::kOwned) ends.push_back(id);
    }
    std::ranges::sort(ends, std::greater{},
                      [&](MergeId id) { return std::pair(merges_[id].size, id); });
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    std::vector<bool> is_in_stump(uses_.size(), false);
    for (const MergeId id : ends) {
      const Merge& node = merges_[id];
      const auto is_taken = [&](Lit lit) { return is_in_stump[lit.var()]; };
      if (std::ranges::any_of(node.wires(), is_taken)) continue;
      const Forest::Tree stump = tree_below(id, merges_);
      budget_.spend(stump.variables.size());
      for (const Lit wire : node.wires()) is_in_stump[wire.var()] = true;
      for (const Var var : stump.variables) is_in_stump[var] = true;
      const bool is_narrow = node.wire_count <= kMostOutputs;
      if (outputs == Outputs::kAllowed && is_narrow && harvest(id)) continue;
      forest_.has_stumps = true;
      forest_.stumps.push_back(id);
      forest_.has_narrow_stumps = forest_.has_narrow_stumps || is_narrow;
    }
  }

  /// The unread output of an at-most-one can pass for one more input.
  bool counts_an_output(const Forest::Tree& tree) {
    const Reading& reading = merges_[tree.nodes.back().id].readings[0];
    if (!reading.has_bound() || reading.levels.back().from != 2) return false;
    const auto is_unread = [&](Lit lit) {
      return index_.occurrences(lit) == 0 && !index_.formula().is_priced(lit.var());
    };
    return std::ranges::count_if(tree.inputs, is_unread) == 1;
  }

  bool stands_alone(const Forest::Tree& tree) {
    std::vector<Lit> staying = tree.inputs;
    for (const Lit output : forest_.root_of(tree).wires()) staying.push_back(output);
    std::vector<Var> all = tree.variables;
    for (const Lit lit : staying) all.push_back(lit.var());
    budget_.spend(8 * all.size());
    std::ranges::sort(all);
    return std::ranges::adjacent_find(all) == all.end() &&
           std::ranges::all_of(tree.variables, [&](Var var) { return uses_[var] == Use::kFree; }) &&
           std::ranges::none_of(staying, [&](Lit lit) { return uses_[lit.var()] == Use::kOwned; });
  }

  FormulaIndex& index_;
  Budget& budget_;
  const Copies& copies_;
  Forest& forest_;
  Merges& merges_;
  std::optional<MergeBuilder> builder_;
  std::vector<Use> uses_;  // by variable, in the finished trees
  std::vector<bool> is_seed_input_;
  std::set<std::array<Var, 4>> tried_;
  /// By turn: whether to try an input or a node as the sibling, and of which node.
  std::set<std::tuple<std::uint32_t, bool, MergeId>> tasks_;
  /// They seek no sibling any more, but can still be found as one, in case theirs was wrong.
  std::set<MergeId> paired_;
  /// The pairs of siblings that have a parent, both ways round.
  std::set<std::pair<MergeId, MergeId>> joined_;
  /// All nodes, under each of their wires.
  std::set<std::pair<Var, MergeId>> by_wire_;
  /// Only work that yields no merge brings it closer.
  std::uint64_t deadline_ = 0;
};

}  // namespace

Forest find_trees(FormulaIndex& index, const Copies& copies, Outputs outputs) {
  Forest forest;
  index.budget().attempt([&] { TreeSearch(index, copies, forest).run(outputs); });
  return forest;
}

}  // namespace orbical
