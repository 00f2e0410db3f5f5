// An encoder that cuts (a b c d) into (a b y) and (~y c d) hides that the four are alike. Joining
// the pieces shows it again. Symmetry is then broken on the joined formula, and the pieces come
// back at the end, so that models need no repair.

#include "symmetry/rewrite/split_clauses.hpp"

#include <optional>

#include "symmetry/core/formula_index.hpp"

namespace orbical {
namespace {

/// In order of their numbers.
std::vector<Var> links_of(const Formula& formula, std::size_t& used_variables) {
  std::vector<std::uint8_t> counts(formula.code_count(), 0);
  for (const Lit lit : formula.literals()) counts[lit.code()] += counts[lit.code()] < 2 ? 1 : 0;
  std::vector<Var> links;
  used_variables = 0;
  for (Var var = 1; var <= formula.max_var(); ++var) {
    const int positive = counts[Lit(var).code()];
    const int negative = counts[(~Lit(var)).code()];
    used_variables += positive + negative > 0 ? 1 : 0;
    if (positive == 1 && negative == 1 && !formula.is_priced(var)) links.push_back(var);
  }
  return links;
}

/// None if it is a tautology or a unit, which are left to the solver.
std::optional<std::vector<Lit>> resolvent(Clause first, Clause second, Var link) {
  std::vector<Lit> joined(first.begin(), first.end());
  joined.insert(joined.end(), second.begin(), second.end());
  std::erase_if(joined, [&](Lit lit) { return lit.var() == link; });
  std::ranges::sort(joined);
  joined.erase(std::unique(joined.begin(), joined.end()), joined.end());
  const auto clash = std::ranges::adjacent_find(joined, {}, &Lit::var);
  if (joined.size() < 2 || clash != joined.end()) return std::nullopt;
  return joined;
}

/// Joins each clause at most once, so that a long chain is halved and the text stays O(n log n).
/// Returns whether it joined any.
bool join_pairs(WorkingFormula& formula, std::vector<bool>& is_joined, std::vector<Piece>& pieces,
                Budget& budget) {
  const Formula& clauses = formula.constraints();
  FormulaIndex index(clauses, budget);
  std::vector<bool> taken(clauses.size(), false);
  const std::size_t pieces_before = pieces.size();
  std::size_t used_variables = 0;
  budget.spend(clauses.code_count() / 4);
  for (const Var var : links_of(clauses, used_variables)) {
    const Lit link(var);
    const ClauseIndex first = index.clauses_with(link).front();
    const ClauseIndex second = index.clauses_with(~link).front();
    if (taken[first] || taken[second] || clauses.is_count(first) || clauses.is_count(second))
      continue;
    budget.spend(8 * (clauses[first].size() + clauses[second].size()));
    const auto joined = resolvent(clauses[first], clauses[second], var);
    if (!joined) continue;
    for (const auto& [at, lit] : {std::pair(first, link), std::pair(second, ~link)}) {
      taken[at] = true;
      const ClauseName name = formula.name_of(at);
      pieces.push_back({{clauses[at].begin(), clauses[at].end()},
                        lit,
                        name >= is_joined.size() || !is_joined[name]});
    }
    formula.join(first, second, link, *joined);
    is_joined.resize(formula.name_of(clauses.size() - 1), false);
    is_joined.push_back(true);
  }
  formula.sweep(budget);
  return pieces.size() > pieces_before;
}

}  // namespace

bool has_many_links(const Formula& formula) {
  constexpr std::size_t kVariablesPerLink = 10;
  std::size_t used_variables = 0;
  const std::size_t links = links_of(formula, used_variables).size();
  return links > 0 && links * kVariablesPerLink >= used_variables;
}

std::vector<Piece> join_split_clauses(WorkingFormula& formula, Budget& budget) {
  constexpr int kMostPasses = 24;
  const Budget::Whole whole(budget);
  std::vector<Piece> pieces;
  std::vector<bool> is_joined;  // by name
  for (int pass = 0; pass < kMostPasses; ++pass) {
    if (!join_pairs(formula, is_joined, pieces, budget)) break;
  }
  return pieces;
}

}  // namespace orbical
