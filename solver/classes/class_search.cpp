#include "solver/classes/class_search.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

ClassSearch::ClassSearch(const ClassPlan& plan, const Options& options, Sector sector,
                         Ledger& ledger, SolutionCheck& check)
    : plan_(plan),
      options_(options),
      sector_(std::move(sector)),
      ledger_(ledger),
      check_(check),
      budget_(Budget::unlimited([this] { return (*stop_requested_)(); })),
      solver_(Cadical::for_watching(options.cadical)),
      literals_at_split_(sector_.met.literals().size()) {
  using Keeps = TableWatcher::Keeps;
  if (plan.table)
    table_.emplace(*plan.table, ledger.keeps_evidence() ? Keeps::kAllClauses : Keeps::kLastClause);
}

std::vector<Lit> ClassSearch::variables() const {
  const std::vector<Var>& open = plan_.group->shown();
  return {open.begin(), open.end()};
}

std::uint64_t ClassSearch::settle(std::uint64_t search_work) {
  return table_ ? table_->settle(search_work) : 0;
}

Clause ClassSearch::object_to(Values values, bool is_model) {
  // A check that gives up only leaves a repeat to the canonical form.
  constexpr std::uint64_t kMostWorkOnModel = 2'000'000;
  if (!is_model) return table_ ? table_->object_to(values, false) : Clause();
  const Clause found = table_ ? table_->check(values, kMostWorkOnModel) : Clause();
  if (!found.empty()) return found;
  meet(values);
  return objection_;
}

void ClassSearch::meet(Values values) {
  ListedClass solution;
  objection_.clear();
  const std::vector<Var>& open = plan_.group->shown();
  auto next_open = open.begin();
  for (const Var var : plan_.shown) {
    const bool is_open = next_open != open.end() && *next_open == var;
    const bool is_true = is_open ? values[Lit(var).code()] > 0 : plan_.formula.is_true(Lit(var));
    solution.literals.emplace_back(var, !is_true);
    if (is_open) objection_.emplace_back(*next_open++, is_true);
  }
  ClassGroup::Class found;
  if (!budget_.attempt([&] { found = plan_.group->classify(values, budget_); }))
    throw std::runtime_error("a solution has more symmetry than nauty can follow on this stack");
  assert_invariant(ledger_.knows(found.key) || check_.holds(solution.literals, *stop_requested_),
                   "a listed solution belongs to a model of the input");
  solution.automorphisms = std::move(found.automorphisms);
  ledger_.enter(found.key, std::move(solution));
  sector_.met.add(objection_);
}

/// The solver can find a model without asking, and an empty clause is no objection. Returns whether
/// there can be another.
bool ClassSearch::meet_accepted_model() {
  std::vector<std::int8_t> values(plan_.formula.constraints().code_count(), 0);
  for (const Var var : plan_.group->shown()) {
    const Lit lit(var, !solver_.value(var));
    values[lit.code()] = 1;
    values[(~lit).code()] = -1;
  }
  meet(values);
  solver_.add(objection_);
  return !objection_.empty();
}

bool ClassSearch::load(const std::function<bool()>& should_end) {
  if (!loading_->load(plan_.formula.constraints(), solver_, should_end)) return false;
  for (const Lit lit : sector_.cube) solver_.add({&lit, 1});
  Loading().load(sector_.met, solver_, [] { return false; });
  solver_.watch(*this);
  loading_.reset();
  return true;
}

void ClassSearch::account() {
  const std::uint64_t conflicts = solver_.learned_clauses();
  if (conflicts > reported_conflicts_)
    ledger_.conflicts += conflicts - std::exchange(reported_conflicts_, conflicts);
  const std::uint64_t found = table_ ? table_->clauses_found() : 0;
  if (found > reported_found_)
    ledger_.found_clauses += found - std::exchange(reported_found_, found);
}

ClassSearch::State ClassSearch::advance(const std::function<bool(std::uint64_t)>& should_pause,
                                        const std::function<bool()>& stop_requested) {
  stop_requested_ = &stop_requested;
  if (loading_ && !load([&] { return should_pause(0); })) return State::kPaused;
  while (true) {
    bool is_paused = false;
    solver_.on_terminate([&] {
      account();
      is_paused = is_paused || should_pause(solver_.take_work());
      return is_paused || is_due_to_split();
    });
    const Answer answer = solver_.solve(left_of_limit(options_.conflicts, ledger_.conflicts));
    account();
    if (answer == Answer::kSatisfiable && meet_accepted_model()) continue;
    if (answer != Answer::kUnknown) break;
    if (left_of_limit(options_.conflicts, ledger_.conflicts) == 0) return State::kAtLimit;
    if (is_paused) return State::kPaused;
    if (!is_due_to_split()) return State::kAtLimit;
    split();
  }
  if (table_) ledger_.enter(std::move(table_->kept_clauses()));
  return State::kFinished;
}

/// A new sector costs the loading of the formula, and what its solver has to learn again.
bool ClassSearch::is_due_to_split() const {
  constexpr std::size_t kLeastMetLiterals = 100'000;
  constexpr std::uint64_t kConflictsBeforeSharing = 2000;
  const std::size_t due =
      std::max(kLeastMetLiterals, plan_.formula.constraints().literals().size());
  return sector_.met.literals().size() > literals_at_split_ + due ||
         (ledger_.wants_sector() &&
          solver_.learned_clauses() > conflicts_at_split_ + kConflictsBeforeSharing);
}

/// At the variable that parts the solutions so far most evenly, and among equals at the first of
/// the table. The solver keeps its half as a unit, which lets it drop the other's clauses.
void ClassSearch::split() {
  std::vector<ClauseIndex> uses(plan_.formula.constraints().code_count(), 0);
  for (const Lit lit : sector_.met.literals()) ++uses[lit.code()];
  std::vector<Lit> candidates = plan_.table ? plan_.table->ordered_literals() : std::vector<Lit>();
  for (const Var var : plan_.group->shown()) candidates.emplace_back(var);
  std::erase_if(candidates, [&](Lit lit) { return solver_.is_fixed(lit.var()); });
  if (!candidates.empty()) {
    const Lit kept = std::ranges::max(
        candidates, {}, [&](Lit lit) { return std::min(uses[lit.code()], uses[(~lit).code()]); });
    Sector other{sector_.cube, {}};
    other.cube.push_back(~kept);
    sector_.cube.push_back(kept);
    const Formula met = std::exchange(sector_.met, {});
    for (ClauseIndex index = 0; index < met.size(); ++index)
      (std::ranges::count(met[index], kept) > 0 ? other : sector_).met.add(met[index]);
    solver_.add({&kept, 1});
    ledger_.add_sector(std::move(other));
  }
  conflicts_at_split_ = solver_.learned_clauses();
  literals_at_split_ = sector_.met.literals().size();
}

}  // namespace orbical
