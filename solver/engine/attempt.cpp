#include "solver/engine/attempt.hpp"

#include "solver/engine/dimacs_writer.hpp"
#include "solver/engine/model_completion.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

Attempt::Attempt(const Problem& problem, const Options& options, Writes writes,
                 Statistics& statistics)
    : problem_(problem), options_(options), statistics_(statistics), out_(problem.proof) {
  if (out_ == nullptr || problem.format != ProofFormat::kVeriPb) return;
  if (writes == Writes::kToSpool) out_ = &spool_.emplace(*out_).text();
  proof_.emplace(*out_, problem.formula, problem.variables, options.order);
}

/// Other attempts run inside the poll, so the clock stands still.
bool Attempt::report(std::uint64_t work, const WorkPoll& poll) {
  if (spool_) spool_->mark();
  if (held_) held_->mark();
  const CostClock::Span pause(clock_, nullptr);
  return poll(work) || proof_failed();
}

StageResult Attempt::run_stage(const Stage& stage, const WorkPoll& poll) {
  const CostClock::Span span(clock_, &statistics_.symmetry);
  StepListener no_proof;
  StageResult result = stage(proof_ ? proof_->steps() : no_proof,
                             [&] { return report(Budget::kPollInterval, poll); });
  broken_ = std::exchange(result.formula, std::nullopt);
  bytes_after_stage_ = bytes_after_load_ = proof_bytes();
  if (broken_) released_ = broken_->released();
  is_relaxed_ = result.figures.is_relaxed;
  if (result.table) {
    table_ = {*std::exchange(result.table, std::nullopt),
              proof_ ? proof_->steps().shadow_covers_table() : ConstraintId::kNone};
  }
  return result;
}

void Attempt::rewrite(const std::function<WorkingFormula(StepListener&)>& steps) {
  StepListener no_proof;
  broken_ = steps(proof_ ? proof_->steps() : no_proof);
  bytes_after_stage_ = bytes_after_load_ = proof_bytes();
}

void Attempt::write_formula(OutputFile& out) {
  const VariableNames names{problem_.formula.max_var(), problem_.variables};
  if (!broken_) return write_dimacs(problem_.formula, names, out);
  Formula all = broken_->constraints();
  // With the encodings that were lifted, the formula implies the input again.
  std::ranges::sort(released_);
  const auto is_released = [&](Lit lit) {
    return std::ranges::binary_search(released_, lit.var());
  };
  for (ClauseIndex index = 0; index < problem_.formula.size(); ++index) {
    if (std::ranges::any_of(problem_.formula[index], is_released)) all.add(problem_.formula[index]);
  }
  for (const auto& unit : broken_->units()) all.add({unit.literal});
  write_dimacs(all, names, out);
}

StagedFormula Attempt::hand_over() {
  StagedFormula staged;
  staged.names = {problem_.formula.max_var(), problem_.variables};
  staged.released = released_;
  staged.table = table_;
  const auto add = [&](Clause clause, ClauseName name) {
    staged.clauses.add(clause);
    if (proof_) staged.ids.push_back(proof_->steps().id_of(name));
  };
  if (broken_) {
    for (const auto& unit : broken_->units()) add({&unit.literal, 1}, unit.name);
  }
  const Formula& clauses = broken_ ? broken_->constraints() : problem_.formula;
  for (ClauseIndex index = 0; index < clauses.size(); ++index) {
    assert_invariant(!clauses.is_count(index), "every count is encoded before the search");
    add(clauses[index], broken_ ? broken_->name_of(index) : index);
  }
  if (proof_) staged.last_id = proof_->last_id();
  broken_.reset();
  return staged;
}

void Attempt::create_solver() {
  solver_.emplace(table_ ? Cadical::for_watching(options_.cadical) : options_.cadical);
  if (proof_ && table_) proof_->hold_search_in(held_.emplace(*problem_.proof, Spool::Size::kLarge));
  if (proof_) {
    solver_->trace(proof_->search());
  } else if (out_ != nullptr) {
    solver_->trace(*out_, problem_.format, problem_.formula.size());
  }
  if (!broken_) return;
  Formula units;
  for (const auto& unit : broken_->units()) units.add({unit.literal});
  const auto id_of = [&](ClauseIndex at) {
    return proof_->steps().id_of(broken_->units()[at].name);
  };
  Loading().load(
      units, *solver_, [] { return false; }, proof_ ? &proof_->search() : nullptr, id_of);
}

/// Returns false if a stop came first.
bool Attempt::load(const WorkPoll& poll) {
  constexpr std::uint64_t kWorkPerClause = 30;
  const CostClock::Span span(clock_, &statistics_.load);
  if (!solver_) create_solver();
  SearchProof* const traced = proof_ ? &proof_->search() : nullptr;
  const auto should_end = [&] { return report(kWorkPerClause * Loading::kClausesPerPoll, poll); };
  const auto id_of = [&](ClauseIndex at) {
    return proof_->steps().id_of(broken_ ? broken_->name_of(at) : at);
  };
  const Formula& clauses = broken_ ? broken_->constraints() : problem_.formula;
  if (!loading_->load(clauses, *solver_, should_end, traced, id_of)) return false;
  using Keeps = TableWatcher::Keeps;
  if (table_)
    solver_->watch(
        watcher_.emplace(table_->table, proof_ ? Keeps::kAllClauses : Keeps::kLastClause));
  loading_.reset();
  broken_.reset();
  bytes_after_load_ = proof_bytes();
  return true;
}

Answer Attempt::search(std::int64_t conflicts, const WorkPoll& poll) {
  if (loading_ && !load(poll)) return Answer::kUnknown;
  const CostClock::Span span(clock_, &statistics_.search);
  const auto count_found = [&] {
    const std::uint64_t found = watcher_ ? watcher_->clauses_found() : 0;
    statistics_.found_clauses += found - std::exchange(reported_found_, found);
  };
  solver_->on_terminate([&] {
    count_found();
    return report(solver_->take_work(), poll);
  });
  const Answer answer = solver_->solve(conflicts);
  count_found();
  return answer == Answer::kSatisfiable ? read_model(poll) : answer;
}

Answer Attempt::read_model(const WorkPoll& poll) {
  const Formula& input = problem_.formula;
  model_ = solver_->model(is_relaxed_ ? std::max(input.max_var(), solver_->variables())
                                      : input.max_var());
  // A variable that was added to the relaxed formula may be released too.
  std::erase_if(released_, [&](Var var) { return var > input.max_var(); });
  const Answer completed = complete_model(problem_.formula, released_, model_,
                                          [&](std::uint64_t work) { return report(work, poll); });
  misled_ = completed == Answer::kUnsatisfiable ||
            (is_relaxed_ && completed == Answer::kSatisfiable && first_falsified(input, model_));
  if (completed != Answer::kSatisfiable || misled_) return Answer::kUnknown;
  model_.resize(input.max_var() + std::size_t{1});
  require_model(problem_.formula, model_);
  return completed;
}

void Attempt::take_over_proof() {
  if (!spool_) return;
  out_ = problem_.proof;
  out_->start_over();
  spool_->move_into(*out_);
  proof_->continue_in(*out_);
  spool_.reset();
}

void Attempt::conclude(Answer answer, const Model& model) {
  if (out_ == nullptr) return;
  const CostClock::Span span(clock_, &statistics_.search);
  take_over_proof();
  if (watcher_ && held_ && answer == Answer::kUnsatisfiable)
    proof_->release_search(*held_, *table_, watcher_->kept_clauses());
  if (!proof_) {
    if (solver_) solver_->finish_own_proof();
    out_->close();
  } else if (answer == Answer::kUnsatisfiable) {
    proof_->conclude_unsatisfiable();
  } else if (answer == Answer::kSatisfiable) {
    proof_->conclude_satisfiable(model);
  } else {
    proof_->conclude_nothing();
  }
  statistics_.symmetry.proof_bytes = bytes_after_stage_;
  statistics_.load.proof_bytes = bytes_after_load_ - bytes_after_stage_;
  statistics_.search.proof_bytes = out_->size() - std::min(out_->size(), bytes_after_load_);
}

}  // namespace orbical
