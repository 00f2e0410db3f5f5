#pragma once

#include <memory>

#include "solver/engine/attempt.hpp"
#include "solver/engine/coroutine.hpp"
#include "solver/engine/counting_turns.hpp"
#include "solver/engine/walk_turns.hpp"

namespace orbical {

struct ScheduleHooks {
  /// Called on the caller's thread only.
  std::function<bool()> stop_requested;
  /// After each detection, with the figures of its run of the stage so far.
  std::function<void(const Group&, const StageFigures&)> on_group;
  /// After each run of the stage that was not stopped.
  std::function<void(const StageFigures&)> on_stage;
};

/// One formula, from the first try to the answer and its proof. Call one of run, run_beside and
/// preprocess, once, and then conclude.
class Schedule {
 public:
  /// All that the arguments refer to must outlive it.
  Schedule(const Problem& problem, const Options& options, ScheduleHooks hooks,
           Statistics& statistics);

  Answer run();
  /// With no proof and no first try. `lasting` is the unbroken search: under the assumptions, its
  /// clauses are the problem's. Its terminate callback is left unusable.
  Answer run_beside(Cadical& lasting, Clause assumptions);
  /// Runs the stage alone, and writes the formula unless a stop comes first.
  void preprocess(OutputFile& out);
  /// After run(), for the sake of its figures: ends the stage's first run if the answer came first.
  void finish_stage();
  /// Ends the proof. Throws if it could not be written.
  void conclude(Answer answer);

  /// Of run(), or of run_beside() if `lasting` did not answer. It has been checked against the
  /// input.
  const Model& model() const { return winner().model(); }
  /// After a refutation by counting: clauses of the input, in order, that have no model.
  std::optional<std::vector<ClauseIndex>> counting_core() { return counting_.core(); }
  std::uint64_t conflicts() const;
  std::uint64_t proof_bytes() const;

 private:
  // On the caller's thread.
  Answer search_unbroken(const std::function<Answer(std::int64_t, const WorkPoll&)>& search);
  bool poll_unbroken(std::uint64_t work);
  bool should_stop();
  void give_counting_its_turn();
  void give_local_search_its_turn();
  bool has_room_for_two() const;
  bool side_is_live() const { return !side_.finished() && !side_answer_; }
  void give_side_its_turn(std::uint64_t until_work);
  Answer search_alone();

  // On the side.
  void run_side();
  void run_stage();
  void search_broken();
  double charge_of_broken_search() const;
  bool stage_is_due() const;
  bool yield_side();

  std::int64_t conflicts_left() const;
  bool symmetry_is_marginal() const;
  Attempt& winner() const;

  Problem problem_;
  const Options& options_;
  ScheduleHooks hooks_;
  Statistics& statistics_;
  bool stopped_ = false;
  /// Only one search can go on after the stage, and the stage does not run again.
  bool single_;

  std::unique_ptr<Attempt> unbroken_;
  const Cadical* lasting_ = nullptr;
  std::uint64_t lasting_conflicts_before_ = 0;
  std::uint64_t first_try_ = 0;
  /// Since the first try.
  std::uint64_t unbroken_work_ = 0;

  /// The strongest result of the stage so far, if any.
  std::unique_ptr<Attempt> broken_;
  std::optional<Answer> side_answer_;
  /// For the next run of the stage, which is due when the searches have done this much work.
  BreakingOptions next_stage_;
  std::optional<std::uint64_t> next_stage_due_ = 0;
  std::uint64_t stage_work_ = 0;
  std::uint64_t broken_work_ = 0;
  /// The two together, as they count against the side's share.
  std::uint64_t side_charge_ = 0;
  std::uint64_t dropped_conflicts_ = 0;
  /// The side yields when its charge reaches this, and sleeps until the unbroken search's work does
  /// that.
  std::uint64_t side_turn_ends_ = 0;
  std::uint64_t side_sleeps_until_ = 0;
  CountingTurns counting_;
  WalkTurns walk_;
  /// Last, as its body uses the rest until it is destroyed.
  Coroutine side_;
};

}  // namespace orbical
