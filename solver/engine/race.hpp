#pragma once

#include "solver/engine/attempt.hpp"
#include "solver/engine/shares.hpp"
#include "symmetry/near/set_aside.hpp"

namespace orbical {

struct ScheduleHooks {
  /// Called on the caller's thread only.
  std::function<bool()> stop_requested;
  /// After each detection, with the figures of its run of the stage so far.
  std::function<void(const Group&, const StageFigures&)> on_group;
  /// After each run of the stage that was not stopped.
  std::function<void(const StageFigures&)> on_stage;
  std::function<void(const SetAside&)> on_set_aside = {};
};

/// What the symmetry stage has shown on one *track*, for any contender to go by. A race has one for
/// the input, and one for the input without the clauses that are set aside.
struct Findings {
  /// Its contenders may work.
  bool is_open = false;
  /// Those that have ended.
  std::uint64_t stage_runs = 0;
  /// Of the input, with its encodings lifted and nothing fixed. It is the largest of any run.
  Group group;
  /// Of the strongest run.
  StageFigures figures;
  BreakingOptions options;
  /// A search on that run's formula is under way, and has done this much work.
  bool broken_is_searched = false;
  std::uint64_t work_of_broken = 0;
  std::optional<KnownRound> known_round;
  std::uint64_t searches_with_table = 0;
  /// The input with all its encodings lifted, if they were a good part of it.
  std::shared_ptr<const Formula> lifted;

  bool symmetry_is_marginal() const { return figures.moves_few() || figures.added_clauses() == 0; }
  /// The stage has found a table that another run of it should leave to a check.
  bool has_open_table() const {
    return figures.table.is_worth_checking && !figures.table.is_checked && !figures.refuted &&
           !figures.moves_few();
  }
  bool has_fixed_matrix() const { return figures.table.was_fixed && figures.table.is_matrix; }
  const shares::TableShares& table_shares() const {
    if (!figures.table.was_fixed) return shares::kBesideLexLeaders;
    return has_fixed_matrix() ? shares::kBesideFixedMatrix : shares::kBesideFixing;
  }
};

/// What the contenders of one run have in common. Only one of them runs at a time.
class Race {
 public:
  /// All that the arguments refer to must outlive it.
  Race(const Problem& to_solve, const Options& settings, ScheduleHooks callbacks,
       Statistics& record)
      : problem(to_solve), options(settings), hooks(std::move(callbacks)), statistics(record) {
    findings.is_open = true;
    findings.options = options.breaking;
  }

  std::unique_ptr<Attempt> new_attempt(Attempt::Writes writes = Attempt::Writes::kToSpool) const {
    return std::make_unique<Attempt>(problem, options, writes, statistics);
  }
  /// The attempt's search, up to the run's conflict limit, which it counts against, and up to
  /// `most_conflicts` unless that is negative.
  Answer search(Attempt& attempt, const WorkPoll& poll, std::int64_t most_conflicts = -1);
  /// For a search that is no attempt's.
  void add_conflicts(std::uint64_t conflicts) { conflicts_ += conflicts; }
  std::uint64_t conflicts() const { return conflicts_; }
  /// What the run's limit leaves, and no more than `most`. Negative for no limit.
  std::int64_t conflicts_left(std::int64_t most = -1) const;
  /// Of the longest proof that a search has written.
  std::uint64_t proof_bytes() const { return proof_bytes_; }

  /// Asks the caller, so it is for the caller's thread.
  bool should_stop();
  bool was_stopped() const { return stopped_; }

  const Problem problem;
  const Options& options;
  const ScheduleHooks hooks;
  /// Only to be written.
  Statistics& statistics;
  Work work;
  Findings findings;
  Findings relaxed;
  /// For the lead: gives the others the turns that so much more of its work earns them. Returns
  /// whether it is to end.
  WorkPoll give_turns;
  /// No other contender is left, so the lead has the proof to itself.
  bool lead_is_alone = false;

 private:
  std::uint64_t conflicts_ = 0;
  std::uint64_t proof_bytes_ = 0;
  bool stopped_ = false;
};

}  // namespace orbical
