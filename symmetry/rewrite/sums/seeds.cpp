#include "symmetry/rewrite/sums/seeds.hpp"

#include <array>

namespace orbical::sums {
namespace {

/// With room for the clauses that are not live.
constexpr std::size_t kMostOfSeed = 6;

/// The seed of the variables that stand in the head's clauses, if these are few.
std::optional<Seed> seed_around(const LiveClauses& clauses, Lit head) {
  Seed seed{head};
  const auto note = [&](Lit lit) {
    const Var var = lit.var();
    if (lit == head || var == seed.first || var == seed.second) return true;
    Var& place = seed.first == 0 ? seed.first : seed.second;
    return std::exchange(place, var) == 0;
  };
  const bool is_narrow =
      clauses.occurrences(head) <= kMostOfSeed && clauses.all_with(head, [&](ClauseIndex at) {
        const Clause clause = clauses.formula()[at];
        if (!clauses.is_short(at)) return false;
        return (clause.size() == 2 && is_echo(clauses, head, ~other_literal(clause, head))) ||
               std::ranges::all_of(clause, note);
      });
  return is_narrow && seed.first != 0 ? std::optional(seed) : std::nullopt;
}

/// The literal whose negation stands beside the head in a binary clause.
Lit implying(const LiveClauses& clauses, Lit head, Var var) {
  Lit found;
  clauses.for_each_with(head, [&](ClauseIndex at) {
    const Clause clause = clauses.formula()[at];
    if (clause.size() == 2 && other_literal(clause, head).var() == var)
      found = ~other_literal(clause, head);
  });
  return found;
}

/// If two inputs are too heavy together, the wires of the heavier one are its copies. The first
/// wire below them has the lighter input, and the last copy. This gives the chain's source, or 0.
Var source_of(const LiveClauses& clauses, Lit head, Var last) {
  constexpr std::size_t kLongestChain = 2;
  Var source = 0;
  Lit lit = implying(clauses, head, last);
  for (std::size_t length = 0; lit && length < kLongestChain; ++length) {
    const std::optional<Seed> copy = seed_around(clauses, lit);
    if (!copy || copy->second != 0 || copy->first == head.var()) break;
    source = copy->first;
    lit = implying(clauses, lit, source);
  }
  return source;
}

/// The variables of long clauses and counts, which cannot be wires.
std::vector<bool> anchored_variables(const LiveClauses& clauses) {
  const Formula& formula = clauses.formula();
  std::vector<bool> anchored(formula.max_var() + std::size_t{1}, false);
  clauses.budget().spend(formula.size() / 2);
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (clauses.is_short(at)) continue;
    for (const Lit lit : formula[at]) anchored[lit.var()] = true;
  }
  return anchored;
}

/// A binary clause of the head with a variable, and a converse clause with that variable.
std::optional<Seed> two_way_seed(const LiveClauses& clauses, Lit head, std::vector<Lit>& marks) {
  const Formula& formula = clauses.formula();
  clauses.for_each_with(head, [&](ClauseIndex at) {
    if (formula[at].size() == 2) marks[(~other_literal(formula[at], head)).code()] = head;
  });
  std::optional<Seed> seed;
  clauses.all_with(~head, [&](ClauseIndex at) {
    if (!clauses.is_short(at)) return true;
    Seed found{head, 0, 0, true};
    bool mirrors = false;
    for (const Lit lit : formula[at]) {
      if (lit == ~head) continue;
      mirrors = mirrors || marks[lit.code()] == head;
      (found.first == 0 ? found.first : found.second) = lit.var();
    }
    if (mirrors && (!seed || found.second == 0)) seed = found;
    return !seed || seed->second != 0;
  });
  return seed;
}

/// Two wires of one part that imply each other are no input and no result.
bool is_ordered_among(const LiveClauses& clauses, Var var, Clause sorted) {
  const auto stands = [&](Lit lit) { return std::ranges::binary_search(sorted, lit); };
  const auto has_no_order = [&](Lit lit) {
    return clauses.all_with(lit, [&](ClauseIndex at) {
      if (clauses.formula()[at].size() != 2) return true;
      const Lit other = other_literal(clauses.formula()[at], lit);
      return stands(lit) ? stands(other) || !stands(~other) : !stands(other) || stands(~other);
    });
  };
  return !has_no_order(Lit(var)) || !has_no_order(~Lit(var));
}

}  // namespace

std::vector<Seed> find_seeds(const LiveClauses& clauses) {
  const std::vector<bool> anchored = anchored_variables(clauses);
  std::vector<Lit> marks(clauses.formula().code_count());
  std::vector<Seed> seeds;
  for (std::uint32_t code = 2; code < marks.size(); ++code) {
    const Lit head = Lit::from_code(code);
    if (anchored[head.var()]) continue;
    if (const std::optional<Seed> seed = two_way_seed(clauses, head, marks)) seeds.push_back(*seed);
    const std::optional<Seed> seed = seed_around(clauses, head);
    if (!seed) continue;
    if (seed->second != 0) seeds.push_back(*seed);
    seeds.push_back({head, seed->first, seed->second, false, true});
    if (seed->second == 0) seeds.push_back(*seed);
    if (seed->second == 0) continue;
    for (const auto& [copy, input] :
         {std::pair(seed->first, seed->second), std::pair(seed->second, seed->first)}) {
      const Var source = anchored[copy] ? 0 : source_of(clauses, head, copy);
      if (source != 0 && source != input) seeds.push_back({head, source, input});
    }
  }
  std::vector<bool> is_copy(marks.size(), false);
  for (const Seed& seed : seeds)
    is_copy[seed.head.code()] = is_copy[seed.head.code()] || (seed.second == 0 && !seed.is_two_way);
  for (Seed& seed : seeds) {
    if (seed.is_two_way) continue;
    clauses.for_each_with(seed.head, [&](ClauseIndex at) {
      for (const Lit lit : clauses.formula()[at]) {
        const bool is_input = lit.var() == seed.first || lit.var() == seed.second;
        seed.follows_copy = seed.follows_copy || (is_input && is_copy[(~lit).code()]);
      }
    });
  }

  clauses.budget().spend(8 * seeds.size());
  // Copies go before pairs, which would take one for an input. Two-way ones are mostly by chance.
  std::ranges::stable_sort(seeds, {}, [&](const Seed& seed) {
    const bool is_anchored = anchored[seed.first] && (seed.second == 0 || anchored[seed.second]);
    return std::tuple(!is_anchored, seed.follows_copy, (seed.second != 0) != seed.is_two_way);
  });
  return seeds;
}

std::vector<Var> likely_inputs(const LiveClauses& clauses, const Joint& part) {
  constexpr std::size_t kMostTried = 8;
  constexpr std::size_t kOfTernary = 1U << 20U;
  std::vector<Var> own = part.wires;
  own.insert(own.end(), part.inputs.begin(), part.inputs.end());
  std::ranges::sort(own);
  std::vector<std::pair<Lit, std::size_t>> mentions;
  std::size_t ternary = 0;
  for (const ClauseIndex at : part.pending) {
    if (!clauses.is_short(at)) return {};
    const Clause clause = clauses.formula()[at];
    ternary += clause.size() == 3 ? 1 : 0;
    for (const Lit lit : clause) {
      if (!std::ranges::binary_search(own, lit.var()))
        mentions.emplace_back(lit, clause.size() == 3 ? kOfTernary : 1);
    }
  }
  // An input that overflows the part at once shares no clause with it, only a result.
  std::vector<Lit> standing;
  standing.reserve(mentions.size());
  for (const auto& mention : mentions) standing.push_back(mention.first);
  std::ranges::sort(standing);
  for (std::size_t at = 0; ternary == 0 && at < std::min(standing.size(), kMostTried); ++at) {
    const std::optional<Seed> around = seed_around(clauses, standing[at]);
    for (const Var var : {around ? around->first : 0, around ? around->second : 0}) {
      if (var != 0 && !std::ranges::binary_search(own, var)) mentions.emplace_back(Lit(var), 1);
    }
  }
  clauses.budget().spend(20 + own.size() + 8 * mentions.size());
  std::ranges::sort(mentions);
  std::vector<std::pair<std::size_t, Var>> scores;
  for (const auto& [lit, score] : mentions) {
    if (scores.empty() || scores.back().second != lit.var()) scores.emplace_back(0, lit.var());
    scores.back().first += score;
  }
  std::erase_if(scores,
                [&](const auto& entry) { return 4 * (entry.first / kOfTernary) < ternary; });
  std::ranges::sort(scores, std::greater());
  // In both signs, the wires of a sibling show no order. But no input meets many wires alone.
  if (part.is_two_way && ternary == 0 && scores.size() > kMostTried) return {};
  std::vector<Var> inputs;
  for (std::size_t at = 0; at < std::min(scores.size(), kMostTried); ++at) {
    if ((part.is_two_way && ternary > 0) || !is_ordered_among(clauses, scores[at].second, standing))
      inputs.push_back(scores[at].second);
  }
  return inputs;
}

bool runs_backwards(const LiveClauses& clauses, const Joint& part, const Joint& next) {
  if (next.is_ordered || next.is_two_way || part.inputs.size() < 2) return false;
  std::vector<Var> wires = part.wires;
  std::ranges::sort(wires);
  // The head, and the input's literal. Either may be missing.
  std::vector<std::array<Lit, 2>> uses;
  for (const ClauseIndex at : next.clauses) {
    std::array<Lit, 2> use;
    std::size_t read = 0;
    for (const Lit lit : clauses.formula()[at]) {
      const bool is_wire = std::ranges::binary_search(wires, lit.var());
      read += is_wire ? 1 : 0;
      if (!is_wire) use.at(lit.var() == next.inputs.back() ? 1 : 0) = lit;
    }
    if (read == 1 && (use[0] || use[1])) uses.push_back(use);
  }
  clauses.budget().spend(12 * next.clauses.size());
  std::ranges::sort(uses);
  return std::ranges::adjacent_find(uses) != uses.end();
}

}  // namespace orbical::sums
