#include "symmetry/rewrite/counts/tidy.hpp"

#include <array>

#include "symmetry/rewrite/propagator.hpp"

namespace orbical {
namespace {

bool is_unassigned(Lit lit, const WorkingFormula& formula) {
  return !formula.is_true(lit) && !formula.is_false(lit);
}

/// Assigns the literals that become pure by those that have been `assigned`, if they are `allowed`.
/// Returns, by code, the literals of the satisfied clauses that are no units, if there are any.
template <class Allowed>
std::vector<bool> follow_pure_literals(std::vector<Lit> assigned, WorkingFormula& formula,
                                       FormulaIndex& index, Allowed allowed) {
  if (assigned.empty()) return {};
  const Formula& constraints = index.formula();
  std::vector<std::uint32_t> lost(constraints.code_count(), 0);
  std::vector<bool> satisfied(constraints.size(), false);
  std::vector<bool> thinned;
  for (std::size_t done = 0; done < assigned.size(); ++done) {
    for (const ClauseIndex at : index.clauses_with(assigned[done])) {
      if (satisfied[at] || constraints.is_count(at)) continue;
      satisfied[at] = true;
      const bool is_unit = constraints[at].size() == 1;
      if (!is_unit) thinned.resize(constraints.code_count(), false);
      for (const Lit lit : index.clause(at)) {
        if (!is_unit) thinned[lit.code()] = true;
        if (++lost[lit.code()] < index.occurrences(lit) || !is_unassigned(lit, formula) ||
            !formula.may_choose(lit.var()) || !allowed(~lit))
          continue;
        formula.assign_pure(~lit);
        assigned.push_back(~lit);
      }
    }
  }
  formula.sweep(index.budget());
  return thinned;
}

/// Whether all that the literal of a unit clause does is to set one other.
bool only_sets_another(Lit unit, FormulaIndex& index) {
  return index.occurrences(unit) == 1 && index.occurrences(~unit) == 1 &&
         index.formula()[index.clauses_with(~unit).front()].size() == 2;
}

/// If just these two literals of a clause are unassigned, and the rest false: the other one.
Lit partner_of(Lit lit, Clause clause, const Propagator& propagator) {
  Lit partner;
  for (const Lit other : clause) {
    if (other == lit || propagator.is_false(other)) continue;
    if (partner || propagator.is_true(other)) return {};
    partner = other;
  }
  return partner;
}

bool holds_either_way(Lit lit, FormulaIndex& index, const Propagator& propagator) {
  constexpr std::size_t kMostClausesOfCell = 8;
  if (index.occurrences(lit) < 2 || index.occurrences(lit) > kMostClausesOfCell ||
      propagator.is_true(lit) || propagator.is_false(lit))
    return false;
  std::array<Lit, kMostClausesOfCell> partners{};
  std::size_t seen = 0;
  for (const ClauseIndex at : index.clauses_with(lit)) {
    if (index.formula()[at].size() > 3) continue;
    const Lit partner = partner_of(lit, index.formula()[at], propagator);
    if (partner && std::ranges::count(partners, ~partner) > 0) return true;
    partners.at(seen++) = partner;
  }
  return false;
}

std::vector<Lit> unused_cells(FormulaIndex& index) {
  std::vector<Lit> cells;
  for (std::uint32_t code = 2; code < index.formula().code_count(); ++code) {
    const Lit lit = Lit::from_code(code);
    if (index.occurrences(~lit) == 0 && index.occurrences(lit) > 0 && !is_in_count(lit, index) &&
        !index.formula().is_priced(lit.var()))
      cells.push_back(lit);
  }
  return cells;
}

}  // namespace

bool is_in_count(Lit lit, FormulaIndex& index) {
  const Formula& formula = index.formula();
  return formula.may_have_counts() &&
         !index.all_clauses_with(lit, [&](ClauseIndex at) { return !formula.is_count(at); });
}

bool assign_selectors(WorkingFormula& formula, UnguardedView& view) {
  FormulaIndex& index = view.whole();
  const std::size_t before = formula.units().size();
  for (ClauseIndex at = 0; at < index.formula().size(); ++at) {
    const Clause clause = index.formula()[at];
    if (clause.size() == 1 && only_sets_another(clause[0], index))
      formula.assign_forced(clause[0], at);
  }
  for (const Lit guard : view.guards().literals()) {
    for (const Lit lit : {guard, ~guard}) {
      for (const ClauseIndex at : index.clauses_with(lit)) {
        if (index.formula()[at].size() == 1 && is_unassigned(lit, formula))
          formula.assign_forced(lit, at);
      }
    }
    if (index.occurrences(~guard) == 0 && is_unassigned(guard, formula) &&
        formula.may_choose(guard.var()))
      formula.assign_pure(guard);
  }
  if (formula.units().size() == before) return false;
  formula.sweep(index.budget());
  return true;
}

/// Making the literal true harms only clauses that hold the guards, and if these are false the
/// literal was true already.
bool unguard_units(WorkingFormula& formula, UnguardedView& view, Consequences consequences) {
  if (view.guards().literals().empty()) return false;
  FormulaIndex& index = view.unguarded();
  std::vector<bool> is_set(index.formula().code_count(), false);
  std::vector<Lit> units;
  const auto look_at = [&](ClauseIndex at) {
    const Clause clause = index.clause(at);
    const auto is_open = [&](Lit lit) {
      return consequences == Consequences::kLeave || !is_set[(~lit).code()];
    };
    if (index.formula().is_count(at) || std::ranges::count_if(clause, is_open) != 1) return;
    const Lit unit = *std::ranges::find_if(clause, is_open);
    const std::vector<Lit> guards = view.guards().of_clause(formula.constraints()[at]);
    if (guards.empty() || !view.guards().cover(unit.var(), guards) || is_set[unit.code()] ||
        is_set[(~unit).code()] || view.guards().has_variable(unit.var()) ||
        !formula.may_choose(unit.var()))
      return;
    is_set[unit.code()] = true;
    units.push_back(unit);
    formula.add_redundant(std::array{unit}, unit);
    formula.remove_implied(at);
  };
  for (ClauseIndex at = 0; at < index.formula().size(); ++at) {
    if (index.formula()[at].size() == 1) look_at(at);
  }
  for (std::size_t done = 0; consequences == Consequences::kFollow && done < units.size(); ++done) {
    for (const ClauseIndex at : index.clauses_with(~units[done])) look_at(at);
  }
  if (units.empty()) return false;
  formula.sweep(index.budget());
  return true;
}

std::vector<bool> drop_padding(WorkingFormula& formula, Budget& budget) {
  const Formula& constraints = formula.constraints();
  FormulaIndex index(constraints, budget);
  std::vector<Lit> assigned;
  for (ClauseIndex at = 0; at < constraints.size(); ++at) {
    if (constraints[at].size() != 1 || index.occurrences(~constraints[at][0]) > 0) continue;
    if (!is_unassigned(constraints[at][0], formula)) continue;
    formula.assign_forced(constraints[at][0], at);
    assigned.push_back(constraints[at][0]);
  }
  return follow_pure_literals(std::move(assigned), formula, index, [](Lit) { return true; });
}

bool pads_a_network(FormulaIndex& index) {
  const Formula& formula = index.formula();
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (formula[at].size() != 1 || index.occurrences(~formula[at][0]) > 0) continue;
    const Lit unit = formula[at][0];
    const auto defines_a_copy = [&](ClauseIndex other) {
      const Clause clause = formula[other];
      return clause.size() == 2 && index.occurrences(clause[clause[0] == unit ? 1 : 0]) == 1;
    };
    if (std::ranges::count_if(index.clauses_with(unit), defines_a_copy) >= 2) return true;
  }
  return false;
}

bool add_constant_branches(WorkingFormula& formula, FormulaIndex& index) {
  const auto codes = static_cast<std::uint32_t>(index.formula().code_count());
  Propagator propagator(index);
  std::vector<Lit> units;
  std::vector<Lit> pending;
  bool is_refuted = false;
  for (std::uint32_t code = 2; !is_refuted && (code < codes || !pending.empty());) {
    if (pending.empty()) pending.push_back(Lit::from_code(code++));
    const Lit lit = pending.back();
    pending.pop_back();
    if (!holds_either_way(lit, index, propagator)) continue;
    units.push_back(lit);
    const std::size_t before = propagator.trail().size();
    propagator.assign(lit);
    is_refuted = propagator.propagate().has_value();
    for (const auto& assigned : std::span(propagator.trail()).subspan(before)) {
      for (const ClauseIndex at : index.clauses_with(~assigned.literal)) {
        const Clause clause = index.clause(at);
        if (clause.size() == 3) pending.insert(pending.end(), clause.begin(), clause.end());
      }
    }
  }
  for (const Lit unit : units) formula.add_implied(std::array{unit}, {});
  return !units.empty();
}

void drop_unused_cells(WorkingFormula& formula, Budget& budget) {
  FormulaIndex index(formula.constraints(), budget);
  std::vector<Lit> cells = unused_cells(index);
  std::erase_if(cells, [&](Lit cell) { return !formula.may_choose(cell.var()); });
  for (const Lit cell : cells) formula.assign_pure(cell);
  follow_pure_literals(std::move(cells), formula, index,
                       [&](Lit lit) { return !is_in_count(lit, index); });
}

bool has_unused_cells(FormulaIndex& index) { return !unused_cells(index).empty(); }

}  // namespace orbical
