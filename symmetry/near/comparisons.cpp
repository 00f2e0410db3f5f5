#include "symmetry/near/comparisons.hpp"

#include <set>

#include "symmetry/rewrite/counts/tree_seeds.hpp"

namespace orbical {
namespace {

/// The first helper has (~a equal) and (b equal). The chain then begins with (~a b).
void add_first_link(Lit equal, FormulaIndex& index, std::set<ClauseIndex>& clauses) {
  std::vector<Lit> link;
  for (const ClauseIndex at : index.clauses_with(equal)) {
    const Clause clause = index.formula()[at];
    if (clause.size() != 2) return;
    link.push_back(clause[clause[0] == equal ? 1 : 0]);
  }
  if (link.size() != 2) return;
  for (const ClauseIndex at : index.clauses_with(link.front())) {
    if (std::ranges::is_permutation(index.formula()[at], link)) clauses.insert(at);
  }
}

}  // namespace

Comparisons find_comparisons(FormulaIndex& index) {
  std::vector<Seed> links;
  for (std::uint32_t code = 2; code < index.formula().code_count(); ++code) {
    for (Seed& seed : seeds_at(Lit::from_code(code), index, Seeds::kWithCarry))
      links.push_back(std::move(seed));
  }
  Comparisons found;
  std::set<ClauseIndex> clauses;
  for (const Lit equal : drop_comparisons(links, index)) {
    found.helpers.push_back(equal.var());
    add_first_link(equal, index, clauses);
    for (const Lit lit : {equal, ~equal}) {
      for (const ClauseIndex at : index.clauses_with(lit)) clauses.insert(at);
    }
  }
  found.clauses.assign(clauses.begin(), clauses.end());
  return found;
}

}  // namespace orbical
