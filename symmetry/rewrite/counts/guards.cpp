#include "symmetry/rewrite/counts/guards.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace orbical {
namespace {

/// An encoding's longest clause, and room for its guards.
constexpr std::size_t kLongestGuarded = 12;
/// One variable can have such a literal by chance.
constexpr std::size_t kFewestGuarded = 2;

/// The other literals that stand in all clauses of the variable.
void find_common_literals(Var var, FormulaIndex& index, std::vector<Lit>& common) {
  common.clear();
  bool is_first = true;
  const auto narrow = [&](ClauseIndex at) {
    const Clause clause = index.formula()[at];
    if (clause.size() > kLongestGuarded || index.formula().is_count(at)) {
      common.clear();
    } else if (std::exchange(is_first, false)) {
      common.assign(clause.begin(), clause.end());
    }
    std::erase_if(common, [&](Lit lit) {
      return lit.var() == var || std::ranges::find(clause, lit) == clause.end();
    });
    return !common.empty();
  };
  if (index.all_clauses_with(Lit(var), narrow)) index.all_clauses_with(~Lit(var), narrow);
}

}  // namespace

Guards::Guards(FormulaIndex& index) {
  const Var max_var = index.formula().max_var();
  const auto has_both_signs = [&](Var var) {
    return index.occurrences(Lit(var)) > 0 && index.occurrences(~Lit(var)) > 0;
  };
  std::vector<std::pair<Var, Lit>> pairs;
  std::map<Lit, std::size_t> guarded;
  std::vector<Lit> common;
  const auto add_pairs_of = [&](Var var) {
    find_common_literals(var, index, common);
    for (const Lit lit : common) pairs.emplace_back(var, lit);
    index.budget().spend(8 * common.size());
  };
  for (Var var = 1; var <= max_var; ++var) {
    if (has_both_signs(var)) add_pairs_of(var);
  }
  for (const auto& [var, lit] : pairs) ++guarded[lit];
  std::erase_if(guarded, [](const auto& entry) { return entry.second < kFewestGuarded; });
  if (guarded.empty()) return;
  is_guard_.assign(max_var + std::size_t{1}, false);
  for (const auto& [lit, variables] : guarded) {
    literals_.push_back(lit);
    is_guard_[lit.var()] = true;
  }
  // A cell that nobody reads has one sign. That is no evidence of a guard, but it can have one.
  for (Var var = 1; var <= max_var; ++var) {
    if (!has_both_signs(var) && !is_guard_[var]) add_pairs_of(var);
  }
  std::erase_if(pairs, [&](const auto& pair) { return !guarded.contains(pair.second); });
  codes_ = Lists(is_guard_.size(), [&](auto add) {
    for (const auto& [var, lit] : pairs) add(var, lit.code());
  });
}

bool Guards::cover(Var var, Clause guards) const {
  return std::ranges::all_of(guards, [&](Lit guard) {
    return var < codes_.keys() && std::ranges::count(codes_[var], guard.code()) > 0;
  });
}

bool Guards::is_guard_in(Clause clause, Lit lit) const {
  return has_variable(lit.var()) && clause.size() <= kLongestGuarded &&
         std::ranges::any_of(clause, [&](Lit other) {
           return cover(other.var(), {&lit, 1});
         });
}

std::vector<Lit> Guards::of_clause(Clause clause) const {
  std::vector<Lit> guards;
  for (const Lit lit : clause) {
    if (is_guard_in(clause, lit)) guards.push_back(lit);
  }
  std::ranges::sort(guards);
  return guards;
}

Formula Guards::strip(const Formula& formula) const {
  Formula stripped = formula.emptied();
  stripped.reserve(formula.size(), formula.literals().size());
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (formula.is_count(at)) {
      stripped.add_constraint(formula.constraint(at));
      continue;
    }
    for (const Lit lit : formula[at]) {
      if (!is_guard_in(formula[at], lit)) stripped.add_literal(lit);
    }
    stripped.end_clause();
  }
  return stripped;
}

UnguardedView::UnguardedView(const Formula& formula, bool may_have_guards, Budget& budget)
    : whole_(formula, budget), guards_(may_have_guards ? Guards(whole_) : Guards()) {
  if (guards_.literals().empty()) return;
  budget.spend(formula.literals().size());
  stripped_ = guards_.strip(formula);
  unguarded_.emplace(stripped_, budget);
}

std::optional<Condition> UnguardedView::condition_of(std::span<const ClauseIndex> clauses,
                                                     std::span<const Var> own) const {
  if (!unguarded_) return Condition();
  if (std::ranges::any_of(own, [&](Var var) { return guards_.has_variable(var); }))
    return std::nullopt;
  std::set<Lit> guards;
  std::size_t fewest = kLongestGuarded;
  for (const ClauseIndex at : clauses) {
    const Clause clause = whole_.clause(at);
    for (const Lit guard : guards_.of_clause(clause)) guards.insert(guard);
    if (clause.size() > 1) fewest = std::min(fewest, clause.size() - stripped_[at].size());
  }
  const auto is_guard = [&](Lit lit) { return guards.contains(lit) || guards.contains(~lit); };
  if (std::ranges::any_of(guards, [&](Lit guard) { return guards.contains(~guard); }) ||
      std::ranges::any_of(
          clauses, [&](ClauseIndex at) { return std::ranges::any_of(stripped_[at], is_guard); }))
    return std::nullopt;
  return Condition{{guards.begin(), guards.end()}, fewest >= guards.size()};
}

}  // namespace orbical
