// The unbroken formula is searched in one uninterrupted call, so that search is exactly the one of
// --symmetry=off. After a first try, its terminate callback gives turns to a coroutine, the side,
// which runs the symmetry stage, searches the result, and runs the stage again where more effort
// could find more. Counting and local search get small shares of their own. Turns are counted in
// work, so runs repeat. Whoever answers keeps the proof.

#include "solver/engine/schedule.hpp"

#include <limits>

#include "solver/engine/memory.hpp"
#include "solver/engine/share.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/detect/describe.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kFirstTryConflicts = 1000;
/// The side's work for each unit of the unbroken search's.
constexpr double kSideShare = 2.4;
/// Where symmetry moves few variables, the two searches are mostly the same one. The broken search
/// then gets a tenth of the other's work, which still finds an exponential gain.
constexpr double kMarginalCharge = 10 * kSideShare;
/// A group with fewer digits saves a small factor at best, so the two searches share evenly.
constexpr double kSmallGroupDigits = 1;
/// Most symmetric formulas end within it.
constexpr std::uint64_t kHeadStart = 50'000'000;
constexpr std::uint64_t kMarginalHeadStart = 5'000'000;
/// Long enough to be worth the caches that it refills.
constexpr std::uint64_t kShortestTurn = 20'000'000;
constexpr double kEffortGrowth = 4;
/// The searches' work for each unit of the stage's, before the stage runs again. A search that lost
/// patience had found nothing for long, so it is the worse bet.
constexpr std::uint64_t kWaitOutOfBudget = 6;
constexpr std::uint64_t kWaitOutOfPatience = 40;
/// Beside a broken search, local search makes up for the models that breaking removes.
constexpr Share kWalkBesideBroken{.early_price = 16, .late_price = 64, .early_work = 1'000'000'000};
/// Otherwise it gets what counting leaves of this, so that the two cost no more than counting can.
constexpr Share kWalkOrCounting{.early_price = 32, .late_price = 64, .early_work = 1'000'000'000};
constexpr std::uint64_t kNoEnd = std::numeric_limits<std::uint64_t>::max();

std::uint64_t times(double factor, std::uint64_t work) {
  return static_cast<std::uint64_t>(factor * static_cast<double>(work));
}

bool is_stronger(const StageFigures& later, const StageFigures& earlier) {
  constexpr double kRoundingError = 1e-6;
  return later.refuted ||
         later.log10_largest_order > earlier.log10_largest_order + kRoundingError ||
         later.added_clauses() - later.lex_clauses > earlier.added_clauses() - earlier.lex_clauses;
}

}  // namespace

Schedule::Schedule(const Problem& problem, const Options& options, ScheduleHooks hooks,
                   Statistics& statistics)
    : problem_(problem),
      options_(options),
      hooks_(std::move(hooks)),
      statistics_(statistics),
      single_((problem.proof != nullptr && !problem.proof->can_start_over()) ||
              !has_room_for_two()),
      next_stage_(options.breaking),
      counting_(
          problem, options, [this] { return should_stop(); }, statistics),
      walk_(
          problem, options, [this] { return should_stop(); }, statistics),
      side_([this] { run_side(); }) {
  statistics.variables = problem.variables;
  statistics.clauses = problem.formula.size();
  if (options.breaking.mode == SymmetryMode::kOff || problem.format != ProofFormat::kVeriPb)
    next_stage_due_.reset();
}

bool Schedule::has_room_for_two() const {
  return stage_megabytes(problem_.formula) + 2 * solver_megabytes(problem_.formula) <=
         std::min(options_.breaking.memory_megabytes, available_megabytes());
}

std::uint64_t Schedule::conflicts() const {
  return dropped_conflicts_ + (unbroken_ ? unbroken_->conflicts() : 0) +
         (broken_ ? broken_->conflicts() : 0) +
         (lasting_ != nullptr ? lasting_->learned_clauses() - lasting_conflicts_before_ : 0);
}

std::uint64_t Schedule::proof_bytes() const {
  return std::max(unbroken_ ? unbroken_->proof_bytes() : 0, broken_ ? broken_->proof_bytes() : 0);
}

/// Negative for no limit.
std::int64_t Schedule::conflicts_left() const {
  if (options_.conflicts < 0) return -1;
  return std::max<std::int64_t>(0, options_.conflicts - static_cast<std::int64_t>(conflicts()));
}

bool Schedule::should_stop() {
  stopped_ = stopped_ || (hooks_.stop_requested && hooks_.stop_requested());
  return stopped_;
}

Attempt& Schedule::winner() const {
  if (counting_.has_answered()) return counting_.attempt();
  if (walk_.has_answered()) return walk_.attempt();
  return statistics_.answered_by_stage || !unbroken_ ? *broken_ : *unbroken_;
}

Answer Schedule::run() {
  // Of a few conflicts, the first try would take too many.
  const bool can_spare = options_.conflicts < 0 || options_.conflicts >= 4 * kFirstTryConflicts;
  first_try_ = options_.symmetry_delay.value_or(can_spare ? kFirstTryConflicts : 0);
  // A pipe cannot take back what the first try would write.
  const bool tentative =
      next_stage_due_ && problem_.proof != nullptr && !problem_.proof->can_start_over();
  unbroken_ = std::make_unique<Attempt>(
      problem_, options_, tentative ? Attempt::Writes::kToSpool : Attempt::Writes::kDirectly,
      statistics_);
  Answer answer = search_unbroken([&](std::int64_t conflicts, const WorkPoll& poll) {
    return unbroken_->search(conflicts, poll);
  });
  if (answer == Answer::kUnknown && single_ && broken_ && side_.finished() && !stopped_)
    answer = search_alone();
  statistics_.learned_clauses = conflicts();
  return answer;
}

Answer Schedule::run_beside(Cadical& lasting, Clause assumptions) {
  single_ = false;
  lasting_ = &lasting;
  lasting_conflicts_before_ = lasting.learned_clauses();
  lasting.take_work();
  return search_unbroken([&](std::int64_t conflicts, const WorkPoll& poll) {
    lasting.on_terminate([&] { return poll(lasting.take_work()); });
    for (const Lit lit : assumptions) lasting.assume(lit);
    return lasting.solve(conflicts);
  });
}

Answer Schedule::search_unbroken(
    const std::function<Answer(std::int64_t, const WorkPoll&)>& search) {
  if (!next_stage_due_)
    return search(options_.conflicts, [&](std::uint64_t) { return should_stop(); });
  if (first_try_ > 0 || !poll_unbroken(0)) {
    const Answer answer = search(conflicts_left(), [&](std::uint64_t work) {
      return conflicts() < first_try_ ? should_stop() : poll_unbroken(work);
    });
    if (answer != Answer::kUnknown) return answer;
  }
  // At the conflict limit: the stage needs none, and may refute the formula by itself.
  if (!side_answer_ &&
      (options_.conflicts > static_cast<std::int64_t>(first_try_) || first_try_ == 0)) {
    finish_stage();
    if (statistics_.breaking.refuted) give_side_its_turn(kNoEnd);
  }
  const Answer answer = side_answer_.value_or(Answer::kUnknown);
  statistics_.answered_by_local_search = walk_.has_answered();
  statistics_.answered_by_stage = answer != Answer::kUnknown && !walk_.has_answered();
  return answer;
}

/// Returns whether the unbroken search is to end.
bool Schedule::poll_unbroken(std::uint64_t work) {
  unbroken_work_ += work;
  const std::uint64_t earned = kHeadStart + times(kSideShare, unbroken_work_);
  if (earned >= side_charge_ + kShortestTurn) give_side_its_turn(earned);
  give_counting_its_turn();
  give_local_search_its_turn();
  if (single_ && side_.finished() && unbroken_ && !stopped_ && !counting_.has_answered()) {
    if (broken_) return true;
    unbroken_->take_over_proof();
  }
  return side_answer_ || conflicts_left() == 0 || should_stop();
}

/// Once a lone search has taken the proof over, no other attempt can answer.
void Schedule::give_counting_its_turn() {
  if (side_answer_) return;
  if (single_ && side_.finished()) {
    if (!statistics_.breaking.refuted) counting_.take_last_turn();
  } else {
    counting_.keep_up_with(unbroken_work_ + stage_work_ + broken_work_);
  }
  if (counting_.has_answered()) side_answer_ = Answer::kUnsatisfiable;
}

void Schedule::give_local_search_its_turn() {
  if (side_answer_ || single_) return;
  const std::uint64_t searches = unbroken_work_ + broken_work_;
  if (broken_ && !symmetry_is_marginal()) {
    walk_.run_until(kWalkBesideBroken.earned_by(searches));
  } else {
    const std::uint64_t earned = kWalkOrCounting.earned_by(searches);
    walk_.run_until(earned - std::min(earned, statistics_.counting_work));
  }
  if (walk_.has_answered()) side_answer_ = Answer::kSatisfiable;
}

bool Schedule::symmetry_is_marginal() const {
  return statistics_.breaking.moves_few() || statistics_.breaking.added_clauses() == 0;
}

void Schedule::give_side_its_turn(std::uint64_t until_work) {
  side_turn_ends_ = until_work;
  while (side_is_live() && side_charge_ < side_turn_ends_ && unbroken_work_ >= side_sleeps_until_ &&
         !should_stop()) {
    side_.resume();
  }
}

/// The stage's result goes on in place of the unbroken search.
Answer Schedule::search_alone() {
  dropped_conflicts_ += unbroken_->conflicts();
  unbroken_.reset();
  broken_->take_over_proof();
  const Answer answer =
      broken_->search(conflicts_left(), [&](std::uint64_t) { return should_stop(); });
  assert_invariant(!broken_->was_misled(), "a lone attempt has the models of the input");
  statistics_.answered_by_stage = answer != Answer::kUnknown;
  return answer;
}

void Schedule::finish_stage() {
  while (next_stage_due_ && statistics_.stage_runs == 0 && !side_.finished() && !should_stop())
    side_.resume();
}

void Schedule::preprocess(OutputFile& out) {
  single_ = true;
  next_stage_.keep_models = true;
  if (next_stage_due_) give_side_its_turn(kNoEnd);
  if (!broken_ || stopped_)
    unbroken_ =
        std::make_unique<Attempt>(problem_, options_, Attempt::Writes::kDirectly, statistics_);
  if (!stopped_) winner().write_formula(out);
}

void Schedule::conclude(Answer answer) { winner().conclude(answer); }

void Schedule::run_side() try {
  while (next_stage_due_ || (broken_ && !single_)) {
    if (stage_is_due()) {
      run_stage();
    } else if (broken_) {
      search_broken();
    } else {
      side_sleeps_until_ = *next_stage_due_ - broken_work_;
      if (!side_.can_yield()) return;
    }
    if (side_answer_ || yield_side()) return;
  }
} catch (const Interrupted&) {
  // The run has been stopped, or the disk has no room for this attempt's proof.
} catch (const std::bad_alloc&) {
  broken_.reset();
  statistics_.breaking.out_of_memory = true;
  if (hooks_.on_stage) hooks_.on_stage(statistics_.breaking);
}

void Schedule::run_stage() {
  auto attempt =
      std::make_unique<Attempt>(problem_, options_, Attempt::Writes::kToSpool, statistics_);
  if (attempt->spools_in_memory() && statistics_.stage_runs > 0) return next_stage_due_.reset();
  single_ = single_ || attempt->spools_in_memory();
  next_stage_.may_relax = next_stage_.may_relax && !single_;
  StageFigures figures;
  const auto on_group = [&](const Group& group) {
    const double order = group.log10_order();
    if (figures.rounds == 1 &&
        (statistics_.stage_runs == 0 || order > statistics_.log10_group_order)) {
      statistics_.log10_group_order = order;
      statistics_.generators = group.generators().size();
      statistics_.structures = describe(group);
    }
    if (hooks_.on_group) hooks_.on_group(group, figures);
  };
  const auto poll = [&](std::uint64_t work) {
    stage_work_ += work;
    side_charge_ += work;
    return yield_side();
  };
  const bool rewritten = attempt->run_stage(next_stage_, poll, on_group, figures);
  ++statistics_.stage_runs;
  if (!broken_ || is_stronger(figures, statistics_.breaking)) {
    dropped_conflicts_ += broken_ ? broken_->conflicts() : 0;
    broken_ = rewritten ? std::move(attempt) : nullptr;
    statistics_.breaking = figures;
  }
  if (hooks_.on_stage) hooks_.on_stage(figures);

  next_stage_due_.reset();
  if (single_ || next_stage_.effort == 0 || !(figures.out_of_budget || figures.out_of_patience))
    return;
  next_stage_due_ = stage_work_ * (figures.out_of_budget ? kWaitOutOfBudget : kWaitOutOfPatience);
  next_stage_.effort *= kEffortGrowth;
}

bool Schedule::stage_is_due() const {
  return next_stage_due_ && unbroken_work_ + broken_work_ >= *next_stage_due_;
}

/// For each unit of its work.
double Schedule::charge_of_broken_search() const {
  if (symmetry_is_marginal() && broken_work_ > kMarginalHeadStart) return kMarginalCharge;
  const bool is_small = statistics_.breaking.log10_largest_order < kSmallGroupDigits;
  return is_small && broken_work_ > kHeadStart ? kSideShare : 1;
}

/// Until it answers or the stage is due again.
void Schedule::search_broken() {
  // The clock decides only how often a stop is asked for, never whose turn it is.
  constexpr std::chrono::milliseconds kBetweenStopChecks(10);
  std::chrono::steady_clock::time_point next_stop_check;
  const Answer answer = broken_->search(conflicts_left(), [&](std::uint64_t work) {
    broken_work_ += work;
    side_charge_ += times(charge_of_broken_search(), work);
    const auto now = std::chrono::steady_clock::now();
    if (now >= next_stop_check || side_charge_ >= side_turn_ends_) {
      next_stop_check = now + kBetweenStopChecks;
      if (yield_side()) return true;
    }
    return stage_is_due() || (broken_->conflicts() > 0 && conflicts_left() == 0);
  });
  if (broken_->was_misled() || broken_->proof_failed()) {
    next_stage_due_ = broken_->was_misled() ? std::optional<std::uint64_t>(0) : std::nullopt;
    next_stage_.keep_models = !std::exchange(next_stage_.may_relax, false);
    dropped_conflicts_ += broken_->conflicts();
    broken_.reset();
  } else if (answer != Answer::kUnknown || conflicts_left() == 0 ||
             (options_.cadical.decisions >= 0 && !stage_is_due())) {
    side_answer_ = answer;
  }
}

/// Returns whether the side is to end. The caller's thread gets to ask for a stop, and resumes the
/// side at once unless its turn is over.
bool Schedule::yield_side() { return side_.can_yield() ? !side_.yield() : should_stop(); }

}  // namespace orbical
