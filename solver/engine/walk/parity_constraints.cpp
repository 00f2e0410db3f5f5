// A parity constraint on k variables is the 2^(k-1) clauses on them whose numbers of negations have
// one parity. Hashes alone tell them apart, as a mistake only gives the walk a worse start.

#include "solver/engine/walk/parity_constraints.hpp"

#include <utility>

#include "symmetry/core/hash.hpp"

namespace orbical {

Formula find_parity_constraints(const Formula& formula) {
  constexpr std::size_t kLongest = 20;
  std::vector<std::pair<Hash, ClauseIndex>> keyed;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    const Clause clause = formula[index];
    if (clause.empty() || clause.size() > kLongest) continue;
    Hash key = std::ranges::count_if(clause, &Lit::negated) % 2;
    for (const Lit lit : clause) key += mix(lit.var());
    keyed.emplace_back(key, index);
  }
  std::ranges::sort(keyed);
  Formula constraints;
  std::size_t alike = 0;
  for (std::size_t at = 0; at < keyed.size(); ++at) {
    alike = at > 0 && keyed[at].first == keyed[at - 1].first ? alike + 1 : 1;
    const Clause clause = formula[keyed[at].second];
    if (alike == std::size_t{1} << (clause.size() - 1)) constraints.add(clause);
  }
  return constraints;
}

}  // namespace orbical
