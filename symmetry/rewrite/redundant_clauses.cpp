// Blocked clauses are those of Jarvisalo, Biere and Heule, "Blocked Clause Elimination", TACAS
// 2010.

#include "symmetry/rewrite/redundant_clauses.hpp"

#include "symmetry/core/formula_index.hpp"

namespace orbical {
namespace {

class Remover {
 public:
  Remover(WorkingFormula& formula, Budget& budget)
      : formula_(formula),
        constraints_(formula.constraints()),
        whole_(budget),
        index_(constraints_, budget),
        deadline_(budget.spent() + kBaseWork + kWorkPerLiteral * constraints_.literals().size()),
        removed_(constraints_.size(), false),
        marked_(constraints_.code_count(), false) {}

  std::size_t remove_subsumed() && {
    const std::size_t longest = longest_clause();
    for (ClauseIndex at = 0; at < constraints_.size() && has_time(); ++at) {
      const Clause clause = index_.clause(at);
      if (!is_live_clause(at) || clause.size() == longest) continue;
      const Lit rarest =
          std::ranges::min(clause, {}, [&](Lit lit) { return index_.occurrences(lit); });
      mark(clause, true);
      for (const ClauseIndex other : index_.clauses_with(rarest)) {
        if (constraints_[other].size() <= clause.size() || !is_live_clause(other)) continue;
        const auto shared = std::ranges::count_if(index_.clause(other),
                                                  [&](Lit lit) { return marked_[lit.code()]; });
        if (shared < std::ssize(clause)) continue;
        formula_.remove_implied(other);
        removed_[other] = true;
      }
      mark(clause, false);
    }
    return finish();
  }

  std::size_t remove_blocked() && {
    std::vector<Lit> pending;
    std::vector<bool> is_pending(constraints_.code_count(), false);
    std::vector<bool> released(constraints_.max_var() + std::size_t{1}, false);
    const auto look_at = [&](Clause literals) {
      for (const Lit lit : literals) {
        if (!is_pending[(~lit).code()]) pending.push_back(~lit);
        is_pending[(~lit).code()] = true;
      }
    };
    look_at(constraints_.literals());
    while (!pending.empty() && has_time()) {
      const Lit lit = pending.back();
      pending.pop_back();
      is_pending[lit.code()] = false;
      if (constraints_.is_priced(lit.var())) continue;
      for (const ClauseIndex at : index_.clauses_with(lit)) {
        if (!has_time() || !is_live_clause(at) || !is_blocked(at, lit)) continue;
        formula_.remove_blocked(at, lit);
        removed_[at] = true;
        if (!released[lit.var()]) formula_.release(lit.var());
        released[lit.var()] = true;
        look_at(constraints_[at]);
      }
    }
    return finish();
  }

 private:
  static constexpr std::uint64_t kBaseWork = 500'000;
  static constexpr std::uint64_t kWorkPerLiteral = 30;

  bool has_time() const { return index_.budget().spent() < deadline_; }
  bool is_live_clause(ClauseIndex at) const { return !removed_[at] && !constraints_.is_count(at); }
  void mark(Clause clause, bool value) {
    for (const Lit lit : clause) marked_[lit.code()] = value;
  }
  std::size_t longest_clause() const {
    std::size_t longest = 0;
    for (ClauseIndex at = 0; at < constraints_.size(); ++at)
      longest = std::max(longest, constraints_[at].size());
    return longest;
  }

  bool is_blocked(ClauseIndex at, Lit lit) {
    mark(index_.clause(at), true);
    const auto clashes = [&](Lit other) { return other != ~lit && marked_[(~other).code()]; };
    const bool blocked = index_.all_clauses_with(~lit, [&](ClauseIndex other) {
      return removed_[other] ||
             (!constraints_.is_count(other) && std::ranges::any_of(index_.clause(other), clashes));
    });
    mark(constraints_[at], false);
    return blocked;
  }

  std::size_t finish() {
    formula_.sweep(index_.budget());
    return static_cast<std::size_t>(std::ranges::count(removed_, true));
  }

  WorkingFormula& formula_;
  const Formula& constraints_;
  /// The deadline ends the work instead, so that a trial on a copy has the same result.
  Budget::Whole whole_;
  FormulaIndex index_;
  std::uint64_t deadline_;
  std::vector<bool> removed_;
  std::vector<bool> marked_;
};

}  // namespace

std::size_t remove_subsumed_clauses(WorkingFormula& formula, Budget& budget) {
  return formula.refuted() ? 0 : Remover(formula, budget).remove_subsumed();
}

std::size_t remove_blocked_clauses(WorkingFormula& formula, Budget& budget) {
  return formula.refuted() ? 0 : Remover(formula, budget).remove_blocked();
}

}  // namespace orbical
