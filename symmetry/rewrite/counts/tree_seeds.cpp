// Every counting encoding begins by adding two inputs a and b: (~a one), (~b one), (~a ~b two). A
// modulo totalizer adds a carry to each of the three, and for modulus 2 the carry is `two`. An
// if-then-else has (a ~b one) for the second.

#include "symmetry/rewrite/counts/tree_seeds.hpp"

#include <algorithm>
#include <iterator>

namespace orbical {
namespace {

/// Converse clauses above a seed add to its two.
constexpr std::size_t kMostSeedOccurrences = 10;

bool has_literal(Clause clause, Lit lit) { return std::ranges::find(clause, lit) != clause.end(); }

/// The first literal that is not among the known, or none.
Lit other_than(Clause clause, Clause known) {
  const auto found =
      std::ranges::find_if(clause, [&](Lit lit) { return !has_literal(known, lit); });
  return found == clause.end() ? Lit() : *found;
}

/// Sorted. It is cut short where the variable is too busy for a seed's output.
std::vector<Var> neighbourhood(Lit lit, FormulaIndex& index) {
  std::vector<Var> variables;
  if (index.occurrences(lit) + index.occurrences(~lit) > 16 * kMostSeedOccurrences)
    return variables;
  for (const Lit sign : {lit, ~lit}) {
    for (const ClauseIndex at : index.clauses_with(sign)) {
      for (const Lit other : index.clause(at)) variables.push_back(other.var());
    }
  }
  index.budget().spend(20 + 2 * variables.size());
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

/// Two inputs may share other clauses too. The right `two` is used together with `one`.
Lit find_two(Lit one, Lit not_a, Lit not_b, FormulaIndex& index) {
  if (index.occurrences(not_a) > index.occurrences(not_b)) std::swap(not_a, not_b);
  const std::array inputs{not_a, not_b};
  std::vector<Var> near_one;
  std::pair<std::ptrdiff_t, Lit> best{0, {}};
  for (const ClauseIndex at : index.clauses_with(not_a)) {
    const Clause clause = index.formula()[at];
    if (clause.size() != 3 || !has_literal(clause, not_b)) continue;
    const Lit two = other_than(clause, inputs);
    if (two.var() == one.var() || index.occurrences(two) > kMostSeedOccurrences) continue;
    if (near_one.empty()) near_one = neighbourhood(one, index);
    const auto shared = std::ranges::count_if(neighbourhood(two, index), [&](Var var) {
      return var != not_a.var() && var != not_b.var() && std::ranges::binary_search(near_one, var);
    });
    // A sequential counter's or a totalizer's share a neighbour. A network's may share none.
    const std::ptrdiff_t score = 2 * shared + (index.occurrences(two) == 1 ? 1 : 0);
    if (score > best.first) best = {score, two};
  }
  return best.second;
}

/// With `one` and `carry`, the outputs of (~a ~b carry) or (~a ~b two carry).
std::vector<Lit> outputs_with_carry(Lit one, Lit carry, Lit not_a, Lit not_b, FormulaIndex& index) {
  if (index.occurrences(carry) > kMostSeedOccurrences) return {};
  for (const ClauseIndex at : index.clauses_with(carry)) {
    const Clause clause = index.clause(at);
    if (clause.size() > 4 || !has_literal(clause, not_a) || !has_literal(clause, not_b)) continue;
    const Lit two = other_than(clause, std::array{not_a, not_b, carry, one});
    return two ? std::vector{one, carry, two} : std::vector{one, carry};
  }
  return {};
}

/// From (~a one) and (a ~b one).
void add_if_then_else(Lit one, Clause binary, Clause ternary, FormulaIndex& index,
                      std::vector<Seed>& seeds) {
  const Lit not_a = other_than(binary, std::array{one});
  if (!has_literal(ternary, ~not_a)) return;
  const Lit not_b = other_than(ternary, std::array{one, ~not_a});
  if (const Lit two = find_two(one, not_a, not_b, index))
    seeds.push_back({{~not_b, ~not_a}, {one, two}});
}

}  // namespace

std::vector<Seed> seeds_at(Lit one, FormulaIndex& index, Seeds wanted) {
  std::vector<Seed> seeds;
  if (index.occurrences(one) < 2 || index.occurrences(one) > kMostSeedOccurrences) return seeds;
  const Formula& formula = index.formula();
  const auto clauses = index.clauses_with(one);
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Clause first = formula[clauses[i]];
    if (first.size() < 2 || first.size() > 3 || formula.is_count(clauses[i])) continue;
    for (std::size_t j = 0; j < i; ++j) {
      const Clause second = index.clause(clauses[j]);
      if (formula.is_count(clauses[j])) continue;
      if (wanted == Seeds::kWithCarry && (first.size() != 3 || second.size() != 3)) continue;
      if (first.size() == 2 && second.size() == 3)
        add_if_then_else(one, first, second, index, seeds);
      if (first.size() == 3 && second.size() == 2)
        add_if_then_else(one, second, first, index, seeds);
      if (second.size() != first.size()) continue;
      const Lit not_a = other_than(second, first);
      const Lit not_b = other_than(first, second);
      const Lit carry = other_than(first, std::array{one, not_b});
      if (not_a.var() == not_b.var() || (carry && !has_literal(second, carry))) continue;
      std::vector<Lit> outputs;
      if (carry) {
        outputs = outputs_with_carry(one, carry, not_a, not_b, index);
      } else if (const Lit two = find_two(one, not_a, not_b, index)) {
        outputs = {one, two};
      }
      if (!outputs.empty())
        seeds.push_back({{~not_a, ~not_b}, std::move(outputs), static_cast<bool>(carry)});
    }
  }
  return seeds;
}

std::vector<Lit> drop_comparisons(std::vector<Seed>& seeds, FormulaIndex& index) {
  constexpr std::size_t kShortestComparison = 4;
  const auto is_link = [](const Seed& seed) { return seed.has_carry && seed.outputs.size() == 2; };
  if (std::ranges::none_of(seeds, is_link)) return {};
  index.budget().spend(16 * seeds.size());
  // By a link's "equal so far", the one before. Of a link's three readings, only one goes on.
  std::vector<Lit> earlier(index.formula().code_count());
  for (const Seed& seed : seeds) {
    if (is_link(seed)) earlier[seed.outputs[0].code()] = ~seed.outputs[1];
  }
  std::vector<bool> begins_link(earlier.size(), false);
  for (const Seed& seed : seeds) {
    if (!is_link(seed)) continue;
    std::array<Lit, kShortestComparison> chain{~seed.outputs[1]};
    for (std::size_t at = 1; at < chain.size(); ++at)
      chain.at(at) = earlier[chain.at(at - 1).code()];
    if (!chain.back()) continue;
    for (const Lit equal : chain) begins_link[equal.code()] = true;
  }
  const auto is_in_chain = [&](const Seed& seed) {
    return is_link(seed) && begins_link[(~seed.outputs[1]).code()];
  };
  std::vector<Lit> helpers;
  for (const Seed& seed : seeds) {
    if (!is_in_chain(seed)) continue;
    helpers.push_back(~seed.outputs[1]);
    // The last helper begins no full link. Unlike what is compared, it has only the link's clauses.
    const Lit last = seed.outputs[0];
    if (index.occurrences(last) == 2 && index.occurrences(~last) <= 3) helpers.push_back(last);
  }
  std::erase_if(seeds, is_in_chain);
  std::ranges::sort(helpers);
  const auto same_variable = [](Lit first, Lit second) { return first.var() == second.var(); };
  helpers.erase(std::unique(helpers.begin(), helpers.end(), same_variable), helpers.end());
  return helpers;
}

std::vector<Seed>::iterator put_lowest_first(std::vector<Seed>& seeds, FormulaIndex& index) {
  std::vector<bool> is_output(index.formula().code_count(), false);
  for (const Seed& seed : seeds) {
    for (const Lit lit : seed.outputs) is_output[lit.code()] = true;
  }
  for (Seed& seed : seeds)
    seed.is_above_others = is_output[seed.inputs[0].code()] || is_output[seed.inputs[1].code()];
  index.budget().spend(16 * seeds.size());
  return std::stable_partition(seeds.begin(), seeds.end(),
                               [](const Seed& seed) { return !seed.is_above_others; });
}

Lit copied_literal(Lit lit, Clause neighbours, FormulaIndex& index) {
  if (index.occurrences(lit) + index.occurrences(~lit) > kMostSeedOccurrences ||
      index.formula().is_priced(lit.var()))
    return {};
  Lit source;
  for (const Lit sign : {lit, ~lit}) {
    for (const ClauseIndex at : index.clauses_with(sign)) {
      const Clause clause = index.clause(at);
      const auto is_neighbour = [&](Lit other) {
        return has_literal(neighbours, other) || has_literal(neighbours, ~other);
      };
      if (std::ranges::any_of(clause, is_neighbour)) continue;
      if (clause.size() != 2) return {};
      const Lit other = other_than(clause, std::array{sign});
      if (sign == lit ? static_cast<bool>(source) : other != source) return {};
      if (sign == lit) source = ~other;
    }
  }
  return source;
}

}  // namespace orbical
