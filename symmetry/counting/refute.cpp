// Refutation by counting. If the constraints have no solution even in fractions, then by Farkas'
// lemma some multiples of them add up to 0 >= 1. Clauses alone always have one, all halves, so the
// counts that they hide are gathered first: the cheap kinds, and then the dearer ones if a
// fractional solution remains. Nothing that is found is trusted: verify() replays it.

#include "symmetry/counting/refute.hpp"

#include "symmetry/counting/cliques.hpp"
#include "symmetry/counting/derive.hpp"
#include "symmetry/counting/division_cuts.hpp"
#include "symmetry/counting/exclusions.hpp"
#include "symmetry/counting/parity.hpp"
#include "symmetry/counting/relaxation.hpp"
#include "symmetry/counting/subsets.hpp"
#include "symmetry/counting/verify.hpp"
namespace orbical {
namespace {

std::optional<Sum> find_contradiction(FormulaIndex& index, Rows& rows) {
  Cliques(exclusions_by_binary_clauses(rows.formula(), rows.budget()), rows).cover(false);
  find_subset_counts(rows);
  if (std::optional<Sum> sum = refute_equations(rows)) return sum;
  Relaxation relaxation(rows);
  if (!relaxation.solve()) return relaxation.contradiction();

  Row known = rows.size();
  Cliques cliques(exclusions_by_propagation(index, rows), rows);
  cliques.cover(true);
  if (rows.size() > known) {
    if (std::optional<Sum> sum = refute_equations(rows)) return sum;
  }
  do {
    if (!relaxation.solve()) return relaxation.contradiction();
    known = rows.size();
    add_division_cuts(rows, relaxation.point());
    add_parity_cuts(rows, relaxation.relevant_rows(), relaxation.point());
    cliques.separate(relaxation.point());
  } while (rows.size() > known);
  return std::nullopt;
}

}  // namespace

std::optional<Refutation> find_refutation(const Formula& formula, Budget& budget) {
  budget.spend(formula.code_count());
  FormulaIndex index(formula, budget);
  Rows rows(formula, budget);
  const std::optional<Sum> total = find_contradiction(index, rows);
  if (!total) return std::nullopt;
  // What remains repeats a part of the search, or is linear in the clauses that it uses.
  const Budget::Whole whole(budget);
  std::optional<Certificate> certificate = derive(rows, *total);
  if (!certificate) return std::nullopt;
  std::optional<std::vector<ClauseIndex>> used = verify(*certificate, index);
  if (!used) return std::nullopt;
  return Refutation{std::move(*certificate), std::move(*used), tally_of(rows, *total)};
}

}  // namespace orbical
