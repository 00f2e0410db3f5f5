#include "solver/parallel/cube_solver.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

CubeSolver::CubeSolver(const StagedFormula& formula, const CadicalOptions& options, OutputFile* out)
    : formula_(formula), solver_(options) {
  if (out == nullptr) return;
  assert_invariant(formula.ids.size() == formula.clauses.size(), "each clause has its proof id");
  cubes_.emplace(*out, formula.names, formula.last_id);
  solver_.trace(search_.emplace(cubes_->log()), Cadical::Assumes::kLater);
}

bool CubeSolver::load(const std::function<bool()>& should_end) {
  constexpr ClauseIndex kClausesPerPoll = 4096;
  for (; loaded_ < formula_.clauses.size(); ++loaded_) {
    if (loaded_ % kClausesPerPoll == 0 && should_end()) return false;
    if (search_) search_->expect_original(formula_.ids[loaded_]);
    solver_.add(formula_.clauses[loaded_]);
  }
  return true;
}

Answer CubeSolver::solve(const Cube& cube, std::int64_t conflicts,
                         const std::function<bool()>& should_end) {
  if (!load(should_end)) return Answer::kUnknown;
  solver_.on_terminate(should_end);
  for (const Lit lit : cube) solver_.assume(lit);
  const ConstraintId before = cubes_ ? cubes_->log().last_id() : ConstraintId::kNone;
  const Answer answer = solver_.solve(conflicts);
  if (answer == Answer::kUnsatisfiable) record_refutation(cube, before);
  return answer;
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
