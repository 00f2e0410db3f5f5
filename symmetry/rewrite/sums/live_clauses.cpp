#include "symmetry/rewrite/sums/live_clauses.hpp"

#include "symmetry/rewrite/counts/tidy.hpp"

namespace orbical::sums {

LiveClauses::LiveClauses(const WorkingFormula& formula, UnguardedView& view)
    : index_(view.unguarded()),
      is_idle_(index_.formula().size(), false),
      exclusive_(is_idle_.size(), 0) {
  find_pure_literals(formula, view.whole());
  find_choices();
}

void LiveClauses::find_choices() {
  std::vector<Lit> excluded_by(formula().code_count());
  for (std::uint32_t code = 2; code < excluded_by.size(); ++code) {
    const Lit lit = Lit::from_code(code);
    if (occurrences(lit) != 1) continue;
    std::size_t excluded = 0;
    for_each_with(~lit, [&](ClauseIndex at) {
      if (formula()[at].size() != 2) return;
      excluded_by[(~other_literal(formula()[at], ~lit)).code()] = lit;
      ++excluded;
    });
    if (excluded < 2) continue;
    for_each_with(lit, [&](ClauseIndex at) {
      const auto is_excluded = [&](Lit other) { return excluded_by[other.code()] == lit; };
      if (formula()[at].size() == 3 && std::ranges::count_if(formula()[at], is_excluded) == 2)
        ++exclusive_[at];
    });
  }
}

void LiveClauses::find_pure_literals(const WorkingFormula& formula, FormulaIndex& whole) {
  std::vector<std::uint32_t> live(whole.formula().code_count());
  for (std::uint32_t code = 2; code < live.size(); ++code)
    live[code] = static_cast<std::uint32_t>(whole.occurrences(Lit::from_code(code)));
  budget().spend(live.size());
  const auto take_if_pure = [&](Lit lit) {
    if (live[lit.code()] > 0 && live[(~lit).code()] == 0 && formula.may_choose(lit.var()) &&
        !formula.is_true(lit) && !formula.is_false(lit) && !is_in_count(lit, whole))
      pure_.push_back(lit);
  };
  for (std::uint32_t code = 2; code < live.size(); ++code) take_if_pure(Lit::from_code(code));
  for (std::size_t done = 0; done < pure_.size();) {
    for (const ClauseIndex at : whole.clauses_with(pure_[done++])) {
      if (is_idle_[at]) continue;
      is_idle_[at] = true;
      for (const Lit lit : whole.clause(at)) {
        if (--live[lit.code()] == 0) take_if_pure(~lit);
      }
    }
  }
}

}  // namespace orbical::sums
