#include "solver/parallel/cube_solver.hpp"

#include "proof/table/found_section.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

CubeSolver::CubeSolver(const StagedFormula& formula, const CadicalOptions& options, OutputFile* out)
    : formula_(formula), solver_(formula.table ? Cadical::for_watching(options) : options) {
  if (out == nullptr) return;
  assert_invariant(formula.ids.size() == formula.clauses.size(), "each clause has its proof id");
  cubes_.emplace(*out, formula.names, formula.last_id);
  solver_.trace(search_.emplace(cubes_->log()), Cadical::Assumes::kLater);
}

Answer CubeSolver::solve(const Cube& cube, std::int64_t conflicts,
                         const std::function<bool()>& should_end) {
  const auto id_of = [&](ClauseIndex at) { return formula_.ids[at]; };
  if (!loading_.load(formula_.clauses, solver_, should_end, search_ ? &*search_ : nullptr, id_of))
    return Answer::kUnknown;
  if (formula_.table && !watcher_) {
    using Keeps = TableWatcher::Keeps;
    solver_.watch(
        watcher_.emplace(formula_.table->table, cubes_ ? Keeps::kAllClauses : Keeps::kLastClause));
  }
  solver_.on_terminate(should_end);
  for (const Lit lit : cube) solver_.assume(lit);
  const ConstraintId before = cubes_ ? cubes_->log().last_id() : ConstraintId::kNone;
  const Answer answer = solver_.solve(conflicts);
  if (answer == Answer::kUnsatisfiable) record_refutation(cube, before);
  return answer;
}

Fragment CubeSolver::finish(OutputFile& front, const std::string& stem) {
  if (formula_.table) {
    Logger log = Logger::after(formula_.last_id, front, formula_.names);
    begin_found_section(log);
    if (watcher_) derive_found_clauses(log, *formula_.table, watcher_->kept_clauses(), stem);
    end_found_section(log, log.constraints_after(formula_.last_id));
    cubes_->begin_with(log.constraints_after(formula_.last_id));
  }
  return cubes_->finish();
}

/// The negation of the failed assumptions is the last clause that the solver derives.
void CubeSolver::record_refutation(const Cube& cube, ConstraintId before) {
  refuted_.clear();
  if (search_ && search_->contradiction() != ConstraintId::kNone)
    return cubes_->add(refuted_, search_->contradiction());
  refuted_ = cube;
  while (!refuted_.empty() && !solver_.failed(refuted_.back())) refuted_.pop_back();
  if (!cubes_) return;
  assert_invariant(cubes_->log().last_id() > before, "the solver derives a failed cube's negation");
  cubes_->add(refuted_, cubes_->log().last_id());
}

}  // namespace orbical
