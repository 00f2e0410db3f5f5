#include "symmetry/rewrite/sums/live_clauses.hpp"

#include "symmetry/rewrite/counts/tidy.hpp"

namespace orbical::sums {

LiveClauses::LiveClauses(const WorkingFormula& formula, UnguardedView& view)
    : index_(view.unguarded()), is_idle_(index_.formula().size(), false) {
  FormulaIndex& whole = view.whole();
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
