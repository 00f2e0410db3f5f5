#pragma once

#include "solver/optimise/track.hpp"
#include "symmetry/linear/clause_sink.hpp"

namespace orbical {

/// A CaDiCaL on a track's clauses, with a branch of its proof. It takes more clauses between calls,
/// and hands its solutions to the incumbent. Whatever polls may throw Interrupted.
class TrackSolver final : public ClauseSink {
 public:
  /// The track must be encoded, and outlive it.
  TrackSolver(const Track& track, const CadicalOptions& options, Job& job);

  Deriver& deriver() override { return branch_ ? branch_->deriver() : deaf_; }
  Lit new_variable() override { return Lit(++last_variable_); }
  void add(Clause clause, Line line) override;
  void add_part_of(Clause clause, Line line) override;

  /// A negative limit is none. It also gives up when `is_outdated` says so. If there is no model
  /// even without the assumptions, it closes the incumbent and throws Interrupted.
  Answer solve(Clause assumptions, std::int64_t conflicts,
               const std::function<bool()>& is_outdated = {});
  /// After kUnsatisfiable: the clause of the negated assumptions that failed, and a line of its
  /// own.
  const std::vector<Lit>& core() const { return core_; }
  Line line_of_core() const { return line_of_core_; }
  Cadical& cadical() { return solver_; }
  std::uint64_t work() const { return work_; }

  /// That the open costs are below what the best solution pays of them, as a sum of their
  /// negations.
  Line cutoff();
  /// For a bound that rests on this solver's branch.
  Incumbent::Reason reason(std::function<Line(Deriver&)> finish);

 private:
  bool report(std::uint64_t work);
  void read_core(Clause assumptions, ConstraintId before);

  const Track& track_;
  Job& job_;
  std::shared_ptr<ProofBranch> branch_;
  Deriver deaf_;
  std::optional<SearchProof> search_;
  std::shared_ptr<TableWatcher> watcher_;
  Cadical solver_;
  Var last_variable_;
  Line cutoff_ = Line::kNone;
  std::vector<Lit> core_;
  Line line_of_core_ = Line::kNone;
  std::uint64_t work_ = 0;
  std::uint64_t reported_conflicts_ = 0;
  std::uint64_t reported_found_ = 0;
  bool is_to_end_ = false;
};

}  // namespace orbical
