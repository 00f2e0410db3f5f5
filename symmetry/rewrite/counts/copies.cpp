#include "symmetry/rewrite/counts/copies.hpp"

#include "symmetry/rewrite/counts/tidy.hpp"
#include "symmetry/rewrite/twins.hpp"

namespace orbical {
namespace {

/// The literal that two clauses make equal to this one, if their guards are all its own.
std::optional<Twins> original_of(Lit copy, UnguardedView& view) {
  FormulaIndex& index = view.unguarded();
  const Formula& formula = index.formula();
  const auto other_in = [&](ClauseIndex at) {
    const Clause clause = formula[at];
    return clause.size() == 2 ? clause[clause[0].var() == copy.var() ? 1 : 0] : Lit();
  };
  for (const ClauseIndex first : index.clauses_with(copy)) {
    const Lit original = ~other_in(first);
    if (!original) continue;
    for (const ClauseIndex second : index.clauses_with(~copy)) {
      if (other_in(second) != original) continue;
      const std::vector<Lit> guards = view.guards().of_clause(view.whole().formula()[first]);
      if (guards != view.guards().of_clause(view.whole().formula()[second])) continue;
      if (guards.empty()) return Twins{original, copy, std::array{first, second}};
      if (view.guards().cover(copy.var(), guards)) return Twins{original, copy, {}};
    }
  }
  return std::nullopt;
}

/// No variable is in two pairs.
std::vector<Twins> find_copies(UnguardedView& view) {
  constexpr std::size_t kMostClausesOfCopy = 16;
  FormulaIndex& index = view.whole();
  std::vector<bool> taken(index.formula().max_var() + std::size_t{1}, false);
  std::vector<Twins> pairs;
  // Helper variables tend to come last, and it is they that should go.
  for (Var var = index.formula().max_var(); var > 0; --var) {
    const Lit copy(var);
    if (taken[var] || view.guards().has_variable(var) ||
        index.occurrences(copy) + index.occurrences(~copy) > kMostClausesOfCopy)
      continue;
    const std::optional<Twins> twins = original_of(copy, view);
    if (!twins || taken[twins->kept.var()] || is_in_count(copy, index) || is_in_count(~copy, index))
      continue;
    taken[var] = taken[twins->kept.var()] = true;
    pairs.push_back(*twins);
  }
  return pairs;
}

}  // namespace

bool has_copies(UnguardedView& view) { return !find_copies(view).empty(); }

void merge_copies(WorkingFormula& formula, bool may_have_guards, Budget& budget) {
  // Each pass halves a chain of copies.
  constexpr int kMostPasses = 4;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    UnguardedView view(formula.constraints(), may_have_guards, budget);
    std::vector<Twins> pairs = find_copies(view);
    std::erase_if(pairs,
                  [&](const Twins& twins) { return !formula.may_choose(twins.merged.var()); });
    if (pairs.empty()) return;
    for (auto& [kept, merged, equal_by] : pairs) {
      formula.release(merged.var());
      if (equal_by) continue;
      equal_by = {formula.add_redundant(std::array{merged, ~kept}, merged),
                  formula.add_redundant(std::array{~merged, kept}, ~merged)};
    }
    merge_pairs(formula, std::move(pairs), budget);
  }
}

}  // namespace orbical
