#pragma once

#include <deque>

#include "solver/engine/lineups.hpp"

namespace orbical {

/// One formula, from the first turn to the answer and its proof.
class Schedule {
 public:
  /// All that the arguments refer to must outlive it.
  Schedule(const Problem& problem, const Options& options, ScheduleHooks hooks,
           Statistics& statistics, const MakeLineup& make_lineup = lineup_to_solve);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;

  /// Once. It ends with an answer, a limit or a stop, or where the list hands its formula over.
  Answer run();
  /// After run() has handed over: the attempt whose formula is to be used.
  Attempt& heir() { return *settle_on_heir().attempt; }
  /// While that formula is searched: the turns that so much more work earns those who are left.
  /// Returns whether one of them has answered.
  bool keep_up_with(std::uint64_t work);
  /// For the sake of its figures: runs the stage to its first end, if an answer came before.
  void finish_stage();
  /// Ends the proof. Throws if it could not be written.
  void conclude(Answer answer);

  Answer answer() const { return decisive_ != nullptr ? decisive_->answer : Answer::kUnknown; }
  /// Of the answer, or of the heir.
  Source source() const { return decisive_ != nullptr ? decisive_->source : Source::kUnbroken; }
  /// It has been checked against the input. A lasting solver keeps its own.
  const Model& model() const { return (decisive_ != nullptr ? *decisive_ : of_input_).model; }
  /// After a refutation: clauses of the input, in order, that have no model, if any are known.
  std::optional<std::vector<ClauseIndex>> core();
  Race& race() { return race_; }
  const Race& race() const { return race_; }

 private:
  struct Seat {
    /// None once it has dropped out.
    std::unique_ptr<Contender> contender;
    const Share* share = nullptr;
    std::uint64_t charged = 0;
    /// Turns are being given from inside its own, so it is the lead.
    bool is_in_turn = false;
    Outcome outcome;

    bool is_main() const { return share->role != Share::Role::kAside; }
    bool takes_turns() const;
    bool is_at_work() const;
  };

  void take_seat(Lineup::Entry entry);
  void play();
  void give_turns();
  bool give_turns_inside_lead(std::uint64_t work);
  void advance(Seat& seat, std::uint64_t work);
  bool can_do_without(const Seat& seat) const;
  bool main_is_at_work() const;
  void refute_by_stage_alone();
  void give_last_turns();
  void search_alone(Outcome& heir);
  Outcome* last_to_hand_over();
  Outcome& settle_on_heir();

  Race race_;
  Lineup::Then then_;
  bool stage_outlasts_limit_;
  std::deque<Seat> seats_;
  /// A contender has ended the run, with or without an answer.
  bool ended_ = false;
  /// The first answer, and else the heir.
  Outcome* decisive_ = nullptr;
  /// Stands in where no contender has a formula or a proof to give.
  Outcome of_input_;
};

}  // namespace orbical
