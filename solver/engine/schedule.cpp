// Goes through a list of contenders, and gives each the work that it has earned. The lead searches
// in one uninterrupted call on the caller's thread, so that its search is exactly the one of
// --symmetry=off; the others have their turns from inside that call. Turns are counted in work, so
// runs repeat. Whoever answers keeps the proof.

#include "solver/engine/schedule.hpp"

#include "solver/engine/contenders/lead.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

bool Schedule::Seat::takes_turns() const {
  return !is_in_turn &&
         (outcome.state == Outcome::State::kGoesOn || outcome.state == Outcome::State::kWaits);
}

bool Schedule::Seat::is_at_work() const {
  return is_main() && !is_in_turn && outcome.state == Outcome::State::kGoesOn;
}

Schedule::Schedule(const Problem& problem, const Options& options, ScheduleHooks hooks,
                   Statistics& statistics, const MakeLineup& make_lineup)
    : race_(problem, options, std::move(hooks), statistics) {
  statistics.variables = problem.variables;
  statistics.clauses = problem.formula.size();
  Lineup lineup = make_lineup(race_);
  then_ = lineup.then;
  stage_outlasts_limit_ = lineup.stage_outlasts_limit;
  for (Lineup::Entry& entry : lineup.entries) take_seat(std::move(entry));
  race_.lead_is_alone = seats_.size() == 1;
  race_.give_turns = [this](std::uint64_t work) { return give_turns_inside_lead(work); };
}

void Schedule::take_seat(Lineup::Entry entry) {
  Seat& seat = seats_.emplace_back();
  seat.contender = std::move(entry.contender);
  seat.share = entry.share;
}

Answer Schedule::run() {
  play();
  if (answer() == Answer::kUnknown && stage_outlasts_limit_) refute_by_stage_alone();
  if (answer() == Answer::kUnknown && then_ == Lineup::Then::kSearchAlone && !race_.was_stopped()) {
    if (Outcome* const heir = last_to_hand_over()) search_alone(*heir);
  }
  // A lead ends the run, unless it has dropped out, and those left could not do without it.
  if (!ended_ && !race_.was_stopped() && then_ != Lineup::Then::kHandToCaller)
    throw std::bad_alloc();
  race_.statistics.source = source();
  race_.statistics.learned_clauses = race_.conflicts();
  return answer();
}

void Schedule::play() {
  give_turns();
  while (!ended_ && main_is_at_work() && !race_.should_stop()) {
    race_.work.pace += shares::kPaceWithoutLead;
    give_turns();
  }
}

void Schedule::give_turns() {
  const Findings& findings = race_.findings;
  for (Seat& seat : seats_) {
    if (ended_ || race_.was_stopped()) return;
    if (!seat.takes_turns()) continue;
    const bool defers = seat.share->beside_broken != nullptr && findings.broken_is_searched &&
                        !findings.symmetry_is_marginal();
    const Share& share = defers ? *seat.share->beside_broken : *seat.share;
    const std::uint64_t earned = share.earned_by(race_.work);
    if (earned >= seat.charged + share.shortest_turn) advance(seat, earned - seat.charged);
  }
}

bool Schedule::give_turns_inside_lead(std::uint64_t work) {
  race_.work.pace += work;
  give_turns();
  if (then_ == Lineup::Then::kSearchAlone && !ended_ && !main_is_at_work() &&
      !race_.was_stopped()) {
    give_last_turns();
    if (last_to_hand_over() != nullptr) return true;
    race_.lead_is_alone = !ended_;
  }
  return ended_ || race_.conflicts_left() == 0 || race_.should_stop();
}

bool Schedule::keep_up_with(std::uint64_t work) {
  race_.work.pace += work;
  give_turns();
  return answer() != Answer::kUnknown;
}

void Schedule::advance(Seat& seat, std::uint64_t work) {
  seat.is_in_turn = true;
  try {
    seat.outcome = seat.contender->advance(work);
  } catch (const std::bad_alloc&) {
    if (!can_do_without(seat)) throw;
    seat.outcome = Outcome::State::kDropsOut;
  }
  seat.is_in_turn = false;
  seat.charged += seat.outcome.charge;
  if (seat.outcome.state == Outcome::State::kDropsOut) seat.contender.reset();
  if (seat.outcome.state != Outcome::State::kEndsRun) return;
  ended_ = true;
  if (answer() == Answer::kUnknown && seat.outcome.answer != Answer::kUnknown)
    decisive_ = &seat.outcome;
}

bool Schedule::can_do_without(const Seat& seat) const {
  if (seat.share->role == Share::Role::kIndispensable) return false;
  return !seat.is_main() || ended_ || then_ == Lineup::Then::kHandToCaller ||
         std::ranges::any_of(seats_, [&](const Seat& other) {
           return &other != &seat && other.is_main() && other.contender;
         });
}

bool Schedule::main_is_at_work() const {
  return std::ranges::any_of(seats_, [](const Seat& seat) { return seat.is_at_work(); });
}

/// In the shortest turns, so that no search begins.
void Schedule::finish_stage() {
  if (seats_.size() <= Lineup::kPlaceOfStage) return;
  Seat& stage = seats_[Lineup::kPlaceOfStage];
  // Where the system grants no thread, a turn has no end, and an answer may come too late.
  Outcome* const decisive = decisive_;
  while (race_.findings.stage_runs == 0 && stage.is_at_work() && !race_.should_stop())
    advance(stage, 1);
  decisive_ = decisive;
}

void Schedule::refute_by_stage_alone() {
  finish_stage();
  if (!race_.findings.figures.refuted) return;
  if (Seat& stage = seats_[Lineup::kPlaceOfStage]; stage.is_at_work()) advance(stage, kEndlessWork);
}

/// Once a lone search has taken the proof over, no other contender can answer.
void Schedule::give_last_turns() {
  for (Seat& seat : seats_) {
    if (seat.takes_turns() && !ended_) advance(seat, seat.share->last_turn);
    if (!seat.takes_turns()) continue;
    seat.outcome = Outcome::State::kDropsOut;
    seat.contender.reset();
  }
}

void Schedule::search_alone(Outcome& heir) {
  give_last_turns();
  if (answer() != Answer::kUnknown) return;
  auto lead = std::make_unique<LeadSearch>(race_, std::move(heir.attempt), heir.source);
  seats_.clear();
  take_seat({std::move(lead), &shares::kUnlimited});
  ended_ = false;
  race_.lead_is_alone = true;
  play();
}

/// Those before it in the list give their memory back.
Outcome* Schedule::last_to_hand_over() {
  Outcome* last = nullptr;
  for (Seat& seat : seats_) {
    if (seat.outcome.state != Outcome::State::kHandsOver) continue;
    if (last != nullptr) *last = Outcome::State::kDropsOut;
    last = &seat.outcome;
  }
  return last;
}

Outcome& Schedule::settle_on_heir() {
  if (decisive_ == nullptr) decisive_ = last_to_hand_over();
  if (decisive_ == nullptr) decisive_ = &of_input_;
  if (!decisive_->attempt) decisive_->attempt = race_.new_attempt();
  return *decisive_;
}

std::optional<std::vector<ClauseIndex>> Schedule::core() {
  for (Seat& seat : seats_) {
    if (auto known = seat.contender ? seat.contender->core() : std::nullopt) return known;
  }
  return std::nullopt;
}

/// With neither an answer nor an heir, the proof is that of the first search to have ended.
void Schedule::conclude(Answer answer) {
  if (race_.problem.proof == nullptr) return;
  for (Seat& seat : seats_) {
    if (decisive_ == nullptr && seat.outcome.state == Outcome::State::kEndsRun)
      decisive_ = &seat.outcome;
  }
  assert_invariant(answer == this->answer(), "a proof concludes with its own answer");
  Outcome& outcome = settle_on_heir();
  outcome.attempt->conclude(answer, outcome.model);
}

}  // namespace orbical
