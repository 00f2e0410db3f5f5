// The rules are those of Anders, Codel and Heule, "Simplify, Order, Break, Repeat", SAT 2026. They
// are justified here with one comparison for each generator, not a witness for each literal of the
// orbit. List the orbit as a search finds it, and prefer true. If the leader is false, so is its
// image under each generator, or that generator would improve the assignment; and so on through the
// list. Unit propagation on the comparisons follows this argument.

#include "symmetry/plan/orbit_rules.hpp"

#include <limits>

#include "symmetry/plan/lex_leader.hpp"

namespace orbical {

OrbitRules::OrbitRules(std::vector<const Permutation*> generators, FormulaIndex& index)
    : generators_(std::move(generators)),
      index_(index),
      moves_(generators_, index.budget()),
      orbits_(2 * std::size_t{moves_.size()}) {
  for (const Var var : moves_.variables()) {
    for (const auto& edge : moves_.edges(var)) {
      orbits_.unite(moves_.slot(Lit(var)), moves_.slot(edge.image));
      orbits_.unite(moves_.slot(~Lit(var)), moves_.slot(~edge.image));
    }
    index.budget().spend(2 * search_work(moves_.size()));
  }
}

std::vector<Lit> OrbitRules::representatives() {
  std::vector<Lit> literals;
  for (std::uint32_t slot = 0; slot < 2 * moves_.size(); ++slot) {
    if (orbits_.find(slot) == slot)
      literals.emplace_back(moves_.variables()[slot / 2], slot % 2 != 0);
  }
  return literals;
}

std::vector<OrbitRules::Visit> OrbitRules::search_from(Lit root) const {
  std::vector<Visit> visits{{root, 0, 0}};
  std::vector<bool> seen(2 * std::size_t{moves_.size()}, false);
  seen[moves_.slot(root)] = true;
  for (std::uint32_t done = 0; done < visits.size(); ++done) {
    const Lit lit = visits[done].literal;
    for (const auto& edge : moves_.edges(lit.var())) {
      const Lit image = edge.image ^ lit.negated();
      if (!seen[moves_.slot(image)]) visits.push_back({image, done, edge.generator});
      seen[moves_.slot(image)] = true;
    }
  }
  return visits;
}

std::optional<Fixing> OrbitRules::negation() {
  std::vector<Lit> candidates = representatives();
  std::erase_if(candidates, [&](Lit lit) { return !is_self_negating(lit); });
  if (candidates.empty()) return std::nullopt;
  const Lit unit = std::ranges::max(candidates, {}, [&](Lit lit) { return index_.weight(lit); });
  const std::vector<Visit> visits = search_from(unit);
  Permutation witness;
  for (auto visit = std::ranges::find(visits, ~unit, &Visit::literal); visit != visits.begin();
       visit = visits.begin() + visit->parent) {
    witness = generators_[visit->generator]->then(witness);
    index_.budget().spend(16 * witness.support_size());
    if (index_.budget().exhausted()) return std::nullopt;
  }
  if (!index_.is_symmetry(witness)) return std::nullopt;
  return Fixing{FixingRule::kNegation, {}, {{}, {{std::move(witness), {~unit}}}}, {{unit}}};
}

/// Where several literals can be true, choosing one would lose what lex-leader clauses say of the
/// others. This is a matter of benefit, not of soundness, so a sample of the pairs will do.
bool OrbitRules::is_exactly_one_in_orbit(Clause clause) {
  const Lit first = clause.front();
  const auto in_orbit = [&](Lit lit) {
    index_.budget().spend(8);
    return moves_.moves(lit.var()) && orbits_.same(moves_.slot(lit), moves_.slot(first));
  };
  const auto excluded = [&](Lit lit) { return index_.excludes(first, lit); };
  return moves_.moves(first.var()) && std::ranges::all_of(clause, in_orbit) &&
         (index_.has_unique_literals(clause) || std::ranges::all_of(clause.subspan(1), excluded));
}

std::optional<Fixing> OrbitRules::clausal() {
  Clause best;
  for (const Lit lit : representatives()) {
    if (is_self_negating(lit)) continue;
    for (const ClauseIndex at : index_.clauses_with(lit)) {
      const Clause clause = index_.formula()[at];
      if (index_.formula().is_count(at)) continue;
      if (clause.size() > best.size() && is_exactly_one_in_orbit(clause)) best = clause;
    }
  }
  if (best.empty()) return std::nullopt;
  return Fixing{
      FixingRule::kClausal, {}, leader_first(best[0], {best.begin(), best.end()}), {{best[0]}}};
}

std::optional<Fixing> OrbitRules::stabiliser(Lit leader) {
  // Each clause is checked by propagating through the whole orbit.
  constexpr std::size_t kMostClauses = 3000;
  if (is_self_negating(leader)) return std::nullopt;
  Fixing fixing{FixingRule::kStabiliser, {}, {}, {}};
  std::vector<Lit> orbit;
  for (const Visit& visit : search_from(leader)) {
    if (orbit.size() == kMostClauses) return std::nullopt;
    orbit.push_back(visit.literal);
    const std::vector<Lit> clause{leader, ~visit.literal};
    if (visit.literal != leader && !index_.contains(clause)) fixing.clauses.push_back(clause);
  }
  if (fixing.clauses.empty()) return std::nullopt;
  fixing.reason = leader_first(leader, orbit);
  return fixing;
}

Lit OrbitRules::largest_orbit() {
  const std::vector<Lit> candidates = representatives();
  if (candidates.empty()) return {};
  return std::ranges::max(candidates, {}, [&](Lit lit) {
    return std::pair(orbits_.size_of(moves_.slot(lit)), index_.weight(lit));
  });
}

/// Keeps only the part of the search, and the generators, that lead to the targets.
OrderedSymmetries OrbitRules::leader_first(Lit leader, std::vector<Lit> targets) const {
  std::ranges::sort(targets);
  const std::vector<Visit> visits = search_from(leader);
  std::vector<bool> needed(visits.size(), false);
  std::vector<bool> used(generators_.size(), false);
  for (std::size_t at = visits.size() - 1; at > 0; --at) {
    needed[at] = needed[at] || std::ranges::binary_search(targets, visits[at].literal);
    if (needed[at]) needed[visits[at].parent] = used[visits[at].generator] = true;
  }
  std::vector<Lit> order;
  for (std::size_t at = 0; at < visits.size(); ++at) {
    if (needed[at]) order.push_back(~visits[at].literal);
  }
  std::vector<const Permutation*> generators;
  for (std::size_t at = 0; at < generators_.size(); ++at) {
    if (used[at]) generators.push_back(generators_[at]);
  }
  return compare_under(order, generators, std::numeric_limits<std::size_t>::max(), index_.budget());
}

}  // namespace orbical
