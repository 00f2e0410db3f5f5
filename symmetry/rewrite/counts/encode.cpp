// A short at-most-one becomes its pairs. Any other count becomes a totalizer (Bailleux and
// Boufkhad, CP 2003) with only the thresholds that can decide it. Counts of the same inputs share
// one, and a guard stands only in the clause that states its count's bound. A count with weights,
// or one whose totalizer would be too large, goes to linear/sum_encoding.hpp.

#include "symmetry/rewrite/counts/encode.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "symmetry/core/invariant.hpp"
#include "symmetry/linear/formula_sink.hpp"
#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {
namespace {

constexpr std::size_t kLongestPairwise = 40;

Counter::NodeId add_tree(Counter& counter, Clause inputs) {
  if (inputs.size() == 1) return counter.add_leaf(inputs[0]);
  const Counter::NodeId left = add_tree(counter, inputs.first(inputs.size() / 2));
  return counter.add_parent(left, add_tree(counter, inputs.subspan(inputs.size() / 2)));
}

/// Adds the clauses that make `least` to `most` true inputs below the node show in its thresholds,
/// or with `of_false` as many false inputs.
void add_band(CounterDerivation& encoding, Counter::NodeId id, std::uint32_t least,
              std::uint32_t most, bool of_false) {
  Counter& counter = encoding.counter;
  const Counter::Node node = counter.nodes()[id];
  if (node.input) return;
  const std::uint32_t left_size = counter.nodes()[node.left].size;
  const std::uint32_t right_size = counter.nodes()[node.right].size;
  const std::uint32_t least_left = least - std::min(least, right_size);
  const std::uint32_t least_right = least - std::min(least, left_size);
  add_band(encoding, node.left, std::max(1U, least_left), std::min(most, left_size), of_false);
  add_band(encoding, node.right, std::max(1U, least_right), std::min(most, right_size), of_false);
  for (std::uint32_t left = least_left; left <= std::min(most, left_size); ++left) {
    for (std::uint32_t right = least - std::min(least, left);
         right <= std::min(most - left, right_size); ++right) {
      encoding.steps.push_back(of_false ? split_step(counter, id, left_size + 1 - left,
                                                     right_size + 1 - right,
                                                     node.size + 1 - left - right)
                                        : join_step(counter, id, left, right));
    }
  }
}

/// A count, with its guards set apart.
struct GuardedCount {
  GuardedCount(const Formula& formula, ClauseIndex at) : index(at), needed(formula.needed(at)) {
    const Constraint count = formula.constraint(at);
    for (std::size_t place = 0; place < count.literals.size(); ++place) {
      const bool is_guard = count.weight(place) == needed;
      assert_invariant(is_guard || count.weight(place) == 1, "only a guard has a weight");
      (is_guard ? guards : inputs).push_back(count.literals[place]);
    }
  }
  std::vector<Lit> guarded(std::initializer_list<Lit> literals) const {
    std::vector<Lit> clause = literals;
    clause.insert(clause.end(), guards.begin(), guards.end());
    return clause;
  }

  ClauseIndex index;
  Coefficient needed;
  std::vector<Lit> inputs;
  std::vector<Lit> guards;
  /// It asks for its counter's inputs, and not for their negations.
  bool of_inputs = true;
};

/// For a count in which at most one input may be false.
Formula clauses_of_subsets(const GuardedCount& count) {
  Formula clauses;
  const std::vector<Lit>& inputs = count.inputs;
  if (inputs.size() < count.needed) {
    clauses.add(count.guards);
  } else if (inputs.size() == count.needed) {
    for (const Lit input : inputs) clauses.add(count.guarded({input}));
  } else {
    for (std::size_t second = 1; second < inputs.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first)
        clauses.add(count.guarded({inputs[first], inputs[second]}));
    }
  }
  return clauses;
}

/// The counts have the same inputs, in the same order.
void encode_by_totalizer(Clause inputs, const std::vector<GuardedCount>& counts,
                         WorkingFormula& formula, Budget& budget) {
  CounterDerivation encoding{Counter(formula.constraints().max_var()), {}};
  Counter& counter = encoding.counter;
  add_tree(counter, inputs);
  std::vector<ClauseIndex> encoded;
  std::set<std::pair<Coefficient, bool>> bands;
  for (const GuardedCount& count : counts) {
    const auto too_many = static_cast<std::uint32_t>(inputs.size() + 1 - count.needed);
    if (bands.emplace(count.needed, count.of_inputs).second)
      add_band(encoding, counter.root(), too_many, too_many, count.of_inputs);
    CounterStep& bound = encoding.steps.emplace_back();
    bound.kind = count.of_inputs ? CounterStep::Kind::kReaches : CounterStep::Kind::kBelow;
    bound.node = counter.root();
    bound.own = count.of_inputs ? count.needed : too_many;
    bound.clause = count.guarded({counter.threshold(bound.node, bound.own) ^ !count.of_inputs});
    bound.hints = {formula.name_of(count.index)};
    encoded.push_back(count.index);
  }
  formula.encode_by_counter(encoded, encoding);
  budget.spend(64 * encoding.steps.size());
}

bool suits_totalizer(const Constraint& count, std::uint64_t allowance_per_term) {
  constexpr std::uint64_t kAlwaysAllowed = 64;
  std::uint64_t inputs = 0;
  for (std::size_t place = 0; place < count.literals.size(); ++place) {
    if (count.weight(place) != 1 && count.weight(place) != count.needed) return false;
    inputs += count.weight(place) == 1 ? 1 : 0;
  }
  const std::uint64_t width =
      std::min<std::uint64_t>(count.needed, inputs - std::min<std::uint64_t>(inputs, count.needed));
  return width <= std::max(kAlwaysAllowed, allowance_per_term);
}

void encode_as_sum(ClauseIndex index, std::span<const std::size_t> places,
                   std::uint64_t allowance_per_term, WorkingFormula& formula, Budget& budget) {
  const Constraint count = formula.constraints().constraint(index);
  WideInequality inequality{{}, count.needed};
  for (std::size_t place = 0; place < count.literals.size(); ++place)
    inequality.terms.push_back({count.literals[place], count.weight(place)});
  std::ranges::sort(inequality.terms, {}, [&](const WideTerm& term) {
    return std::pair(places[term.literal.var()], term.literal);
  });
  FormulaSink sink(formula);
  encode_inequality(inequality, formula.line_of(index), allowance_per_term, sink, budget);
  formula.leave_to_proof(index);
}

std::uint64_t terms_of_counts(const Formula& formula) {
  std::uint64_t terms = 0;
  for (ClauseIndex index = 0; index < formula.size(); ++index)
    terms += formula.is_count(index) ? formula[index].size() : 0;
  return terms;
}

}  // namespace

void encode_counts(WorkingFormula& formula, Clause order, Budget& budget) {
  const Formula& constraints = formula.constraints();
  if (!constraints.may_have_counts()) return;
  const Budget::Whole whole(budget);
  std::vector<std::size_t> places(constraints.max_var() + std::size_t{1}, order.size());
  for (std::size_t at = 0; at < order.size(); ++at) places[order[at].var()] = at;
  const std::uint64_t allowance = allowance_per_term(terms_of_counts(constraints));

  // Under the signs that make the first literal positive.
  std::map<std::vector<Lit>, std::vector<GuardedCount>> by_inputs;
  for (ClauseIndex index = 0, end = constraints.size(); index < end; ++index) {
    if (!constraints.is_count(index)) continue;
    if (!suits_totalizer(constraints.constraint(index), allowance)) {
      encode_as_sum(index, places, allowance, formula, budget);
      continue;
    }
    GuardedCount count(constraints, index);
    const std::size_t size = count.inputs.size();
    budget.spend(32 * size);
    if (size <= count.needed || (size == count.needed + 1 && size <= kLongestPairwise)) {
      formula.encode_directly(index, clauses_of_subsets(count));
      continue;
    }
    std::vector<Lit> inputs = std::exchange(count.inputs, {});
    std::ranges::sort(inputs, {}, [&](Lit lit) { return std::pair(places[lit.var()], lit); });
    count.of_inputs = !inputs.front().negated();
    for (Lit& input : inputs) input = input ^ !count.of_inputs;
    by_inputs[std::move(inputs)].push_back(std::move(count));
  }
  for (const auto& [inputs, counts] : by_inputs)
    encode_by_totalizer(inputs, counts, formula, budget);
  formula.drop_removed();
}

}  // namespace orbical
