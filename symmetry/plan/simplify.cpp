#include "symmetry/plan/simplify.hpp"

#include "symmetry/plan/propagator.hpp"

namespace orbical {
namespace {

class Simplifier {
 public:
  Simplifier(WorkingFormula& formula, StepListener& listener, Budget& budget)
      : formula_(formula),
        clauses_(formula.clauses),
        listener_(listener),
        budget_(budget),
        index_(clauses_, budget),
        propagator_(index_),
        unit_names_(clauses_.max_var() + std::size_t{1}) {}

  void run(PureLiterals pure) {
    const std::optional<ClauseIndex> conflict = propagate_units();
    for (const auto& [literal, reason] : propagator_.trail()) record_unit(literal, shorten(reason));
    if (conflict) {
      refute(shorten(*conflict));
      return;
    }
    satisfied_.assign(clauses_.size(), false);
    for (const auto& assignment : propagator_.trail()) {
      for (const ClauseIndex index : index_.clauses_with(assignment.literal))
        satisfied_[index] = true;
    }
    if (pure == PureLiterals::kAssign) assign_pure_literals();
    if (!propagator_.trail().empty()) rebuild();
  }

 private:
  std::optional<ClauseIndex> propagate_units() {
    for (ClauseIndex index = 0; index < clauses_.size(); ++index) {
      const Clause clause = clauses_[index];
      if (clause.size() > 1) continue;
      if (clause.empty() || propagator_.is_false(clause[0])) return index;
      propagator_.assign(clause[0], index);
    }
    return propagator_.propagate();
  }

  /// The name of the clause without its false literals.
  ClauseName shorten(ClauseIndex index) {
    units_.clear();
    for (const Lit lit : clauses_[index]) {
      if (propagator_.is_false(lit)) units_.push_back(unit_names_[lit.var()]);
    }
    budget_.spend(clauses_[index].size());
    if (units_.empty()) return formula_.names[index];
    listener_.add_shortened(formula_.names[index], units_);
    return formula_.next_name++;
  }

  void record_unit(Lit literal, ClauseName name) {
    unit_names_[literal.var()] = name;
    formula_.units.push_back({literal, name});
  }

  void refute(ClauseName empty_clause) {
    formula_.refuted = true;
    formula_.units.clear();
    formula_.clauses.truncate(0);
    formula_.clauses.end_clause();
    formula_.names.assign(1, empty_clause);
  }

  void assign_pure_literals() {
    std::vector<std::uint32_t> live(clauses_.code_count(), 0);
    for (ClauseIndex index = 0; index < clauses_.size(); ++index) {
      if (satisfied_[index]) continue;
      for (const Lit lit : clauses_[index]) ++live[lit.code()];
      budget_.spend(clauses_[index].size());
    }
    std::vector<Lit> pure;
    for (Var var = 1; var <= clauses_.max_var(); ++var) {
      const bool never_positive = live[Lit(var).code()] == 0;
      if (never_positive != (live[(~Lit(var)).code()] == 0)) pure.emplace_back(var, never_positive);
    }
    for (std::size_t done = 0; done < pure.size(); ++done) {
      const Lit unit = pure[done];
      if (propagator_.is_true(unit) || propagator_.is_false(unit)) continue;
      propagator_.assign(unit);
      listener_.add_pure(unit);
      record_unit(unit, formula_.next_name++);
      for (const ClauseIndex index : index_.clauses_with(unit)) {
        if (satisfied_[index]) continue;
        satisfied_[index] = true;
        for (const Lit lit : clauses_[index]) {
          if (--live[lit.code()] == 0 && live[(~lit).code()] > 0) pure.push_back(~lit);
        }
        budget_.spend(clauses_[index].size());
      }
    }
  }

  /// The literals of the clauses that shrink. Only a clause made of these can be repeated.
  std::vector<bool> literals_of_shortened_clauses() {
    std::vector<bool> marked(clauses_.code_count(), false);
    std::vector<bool> seen = satisfied_;
    for (const auto& assignment : propagator_.trail()) {
      for (const ClauseIndex index : index_.clauses_with(~assignment.literal)) {
        if (seen[index]) continue;
        seen[index] = true;
        for (const Lit lit : clauses_[index]) marked[lit.code()] = true;
        budget_.spend(clauses_[index].size());
      }
    }
    return marked;
  }

  void rebuild() {
    const std::vector<bool> marked = literals_of_shortened_clauses();
    const auto may_repeat = [&](Clause clause) {
      return std::ranges::all_of(clause, [&](Lit lit) { return marked[lit.code()]; });
    };
    std::size_t suspects = 0;
    for (ClauseIndex index = 0; index < clauses_.size(); ++index) {
      suspects += !satisfied_[index] && may_repeat(clauses_[index]) ? 1 : 0;
      budget_.spend(1);
    }
    Formula kept;
    kept.raise_max_var(clauses_.max_var());
    kept.reserve(clauses_.size(), clauses_.literals().size());
    std::vector<ClauseName> names;
    ClauseTable table(kept, suspects);
    std::vector<Lit> rest;
    for (ClauseIndex index = 0; index < clauses_.size(); ++index) {
      const Clause clause = clauses_[index];
      const ClauseName name = formula_.names[index];
      budget_.spend(1);
      if (satisfied_[index]) {
        if (clause.size() > 1 || unit_names_[clause[0].var()] != name) listener_.drop(name);
        continue;
      }
      if (!may_repeat(clause)) {
        kept.add(clause);
        names.push_back(name);
        continue;
      }
      rest.clear();
      for (const Lit lit : clause) {
        if (!propagator_.is_false(lit)) rest.push_back(lit);
      }
      const bool is_new = table.append_if_new(kept, rest);
      if (is_new) names.push_back(shorten(index));
      if (!is_new || names.back() != name) listener_.drop(name);
    }
    formula_.clauses = std::move(kept);
    formula_.names = std::move(names);
  }

  WorkingFormula& formula_;
  const Formula& clauses_;
  StepListener& listener_;
  Budget& budget_;
  FormulaIndex index_;
  Propagator propagator_;
  std::vector<ClauseName> unit_names_;  // by variable
  std::vector<bool> satisfied_;
  std::vector<ClauseName> units_;
};

}  // namespace

bool has_pure_literal(const Formula& formula) {
  std::vector<bool> occurs(formula.code_count(), false);
  for (const Lit lit : formula.literals()) occurs[lit.code()] = true;
  for (std::size_t code = 0; code < occurs.size(); code += 2) {
    if (occurs[code] != occurs[code + 1]) return true;
  }
  return false;
}

void simplify(WorkingFormula& formula, PureLiterals pure, StepListener& listener, Budget& budget) {
  Simplifier(formula, listener, budget).run(pure);
}

}  // namespace orbical
