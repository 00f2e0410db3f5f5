#include "solver/optimise/track_solver.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

TrackSolver::TrackSolver(const Track& track, const CadicalOptions& options, Job& job)
    : track_(track),
      job_(job),
      solver_(track.table ? Cadical::for_watching(options) : options),
      last_variable_(track.clauses.max_var()) {
  constexpr std::uint64_t kWorkPerClause = 30;
  if (track.after_encoding) {
    using Numbers = ProofBranch::Numbers;
    branch_ = std::make_shared<ProofBranch>(*track.after_encoding,
                                            track.table ? Numbers::kRelative : Numbers::kAbsolute);
    job.write_to(branch_);
    solver_.trace(search_.emplace(branch_->log()), Cadical::Assumes::kLater);
  }
  const auto should_end = [&] {
    return report(kWorkPerClause * std::min(Loading::kClausesPerPoll, track.clauses.size()));
  };
  if (!Loading().load(track.clauses, solver_, should_end, search_ ? &*search_ : nullptr,
                      [&](ClauseIndex at) { return track.ids[at]; }))
    throw Interrupted();
  if (!track.table) return;
  using Keeps = TableWatcher::Keeps;
  watcher_ = std::make_shared<TableWatcher>(track.table->table,
                                            branch_ ? Keeps::kAllClauses : Keeps::kLastClause);
  solver_.watch(*watcher_);
}

void TrackSolver::add(Clause clause, Line line) {
  if (search_) search_->expect_original(as_id(line));
  solver_.add(clause);
}

void TrackSolver::add_part_of(Clause clause, Line line) {
  add(clause, deriver().propagate_clause(clause, std::array{line}));
}

Line TrackSolver::cutoff() {
  assert_invariant(job_.incumbent().has_solution(), "only a solution gives a cutoff");
  if (cutoff_ == Line::kNone) cutoff_ = track_.with_fixed_costs(track_.improvement, deriver());
  return cutoff_;
}

Incumbent::Reason TrackSolver::reason(std::function<Line(Deriver&)> finish) {
  Incumbent::Reason reason{track_.source, branch_, [branch = branch_, derive = std::move(finish)] {
                             return derive(branch->deriver());
                           }};
  if (!watcher_) return reason;
  reason.insert = [watcher = watcher_, &table = *track_.table](Logger& log) {
    if (!watcher->kept_clauses().empty())
      derive_found_clauses(log, table, watcher->kept_clauses(), "c");
  };
  return reason;
}

bool TrackSolver::report(std::uint64_t work) {
  Race& race = job_.race();
  race.add_conflicts(solver_.learned_clauses() -
                     std::exchange(reported_conflicts_, solver_.learned_clauses()));
  if (watcher_)
    race.statistics.found_clauses +=
        watcher_->clauses_found() - std::exchange(reported_found_, watcher_->clauses_found());
  work_ += work;
  is_to_end_ = is_to_end_ || job_.poll(work);
  return is_to_end_;
}

Answer TrackSolver::solve(Clause assumptions, std::int64_t conflicts,
                          const std::function<bool()>& is_outdated) {
  constexpr std::uint64_t kWorkPerCall = 2'000;
  if (report(kWorkPerCall + 2 * std::uint64_t{last_variable_} + 8 * assumptions.size()))
    throw Interrupted();
  solver_.on_terminate(
      [&] { return report(solver_.take_work()) || (is_outdated && is_outdated()); });
  for (const Lit lit : assumptions) solver_.assume(lit);
  const ConstraintId before = branch_ ? branch_->log().last_id() : ConstraintId::kNone;
  const Answer answer = solver_.solve(job_.race().conflicts_left(conflicts));
  solver_.on_terminate({});
  if (answer == Answer::kSatisfiable)
    track_.offer(solver_.model(job_.race().problem.variables), track_.source, job_);
  if (answer == Answer::kUnsatisfiable) read_core(assumptions, before);
  if (report(solver_.take_work())) throw Interrupted();
  return answer;
}

/// The negation of the failed assumptions is the last clause that the solver derives.
void TrackSolver::read_core(Clause assumptions, ConstraintId before) {
  core_.clear();
  const auto is_refuted = [&] {
    return search_ && search_->contradiction() != ConstraintId::kNone;
  };
  for (const Lit lit : assumptions) {
    if (!is_refuted() && solver_.failed(lit)) core_.push_back(~lit);
  }
  if (core_.empty() || is_refuted()) {
    assert_invariant(!search_ || is_refuted(), "the solver derives the empty clause");
    // A line of the branch's own, whose number moves with what is put before it.
    const Line line =
        search_ ? deriver().propagate_clause({}, std::array{as_line(search_->contradiction())})
                : Line::kNone;
    job_.incumbent().close(reason([line](Deriver&) { return line; }));
    throw Interrupted();
  }
  if (!branch_) return;
  assert_invariant(branch_->log().last_id() > before, "the solver derives the core's clause");
  line_of_core_ = deriver().propagate_clause(core_, std::array{as_line(branch_->log().last_id())});
}

}  // namespace orbical
