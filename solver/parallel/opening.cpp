#include "solver/parallel/opening.hpp"

#include "solver/engine/memory.hpp"
#include "solver/engine/model_completion.hpp"
#include "solver/parallel/survey.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/detect/describe.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kUnbrokenConflicts = 1000;
constexpr std::size_t kCubesPerThread = 16;

}  // namespace

bool extend_to_input(const Formula& input, const StagedFormula& staged, Model& model,
                     const std::function<bool()>& stop_requested) {
  model.resize(input.max_var() + std::size_t{1}, false);
  const Answer completed = complete_model(input, staged.released, model,
                                          [&](std::uint64_t) { return stop_requested(); });
  assert_invariant(completed != Answer::kUnsatisfiable, "a split formula has the input's models");
  if (completed == Answer::kSatisfiable) require_model(input, model);
  return completed == Answer::kSatisfiable;
}

std::size_t affordable_threads(const Formula& formula, std::size_t threads) {
  return std::clamp<std::uint64_t>(available_megabytes() / solver_megabytes(formula), 1, threads);
}

Opening::Opening(const Problem& problem, const Options& options, ScheduleHooks hooks,
                 Statistics& statistics)
    : problem_(problem), options_(options), hooks_(std::move(hooks)), statistics_(statistics) {
  statistics.variables = problem.variables;
  statistics.clauses = problem.formula.size();
}

bool Opening::should_stop() {
  stopped_ = stopped_ || (hooks_.stop_requested && hooks_.stop_requested());
  return stopped_;
}

/// Negative for no limit.
std::int64_t Opening::within_limit(std::int64_t conflicts) const {
  if (options_.conflicts < 0) return conflicts;
  const std::int64_t left =
      std::max<std::int64_t>(0, options_.conflicts - static_cast<std::int64_t>(conflicts_));
  return conflicts < 0 ? left : std::min(conflicts, left);
}

Answer Opening::split(std::size_t cubes) {
  Answer answer = Answer::kUnknown;
  try {
    answer = try_unbroken();
    if (answer == Answer::kUnknown && !stopped_) {
      run_stage();
      answer = counting_answers() ? Answer::kUnsatisfiable : make_cubes(cubes);
    }
  } catch (const Interrupted&) {
    // Else the stage's spool could not be written.
    if (!stopped_) attempt_->take_over_proof();
    stopped_ = true;
  }
  statistics_.learned_clauses = conflicts();
  return answer;
}

Answer Opening::try_unbroken() {
  const std::int64_t conflicts = within_limit(options_.symmetry_delay.value_or(kUnbrokenConflicts));
  if (conflicts == 0) return Answer::kUnknown;
  attempt_.emplace(problem_, options_, Attempt::Writes::kToSpool, statistics_);
  const Answer answer = attempt_->search(conflicts, [&](std::uint64_t) { return should_stop(); });
  conflicts_ += attempt_->conflicts();
  model_ = attempt_->model();
  return answer;
}

void Opening::run_stage() {
  attempt_.emplace(problem_, options_, Attempt::Writes::kToSpool, statistics_);
  BreakingOptions options = options_.breaking;
  options.may_relax = false;
  StageFigures& figures = statistics_.breaking;
  const auto on_group = [&](const Group& group) {
    if (figures.rounds == 1) {
      statistics_.log10_group_order = group.log10_order();
      statistics_.generators = group.generators().size();
      statistics_.structures = describe(group);
    }
    if (hooks_.on_group) hooks_.on_group(group, figures);
  };
  if (options.mode != SymmetryMode::kOff) {
    statistics_.answered_by_stage = attempt_->run_stage(
        options, [&](std::uint64_t) { return should_stop(); }, on_group, figures);
    ++statistics_.stage_runs;
    if (hooks_.on_stage) hooks_.on_stage(figures);
  }
  formula_ = attempt_->hand_over();
}

/// It gets the turns that a short search would earn it, and more as cubes are solved.
bool Opening::counting_answers() {
  constexpr std::uint64_t kOpeningWork = 300'000'000;
  constexpr std::uint64_t kOpeningWorkPerLiteral = 5000;
  if (statistics_.breaking.refuted) return false;
  if (!counting_)
    counting_.emplace(
        problem_, options_, [this] { return should_stop(); }, statistics_);
  counting_->keep_up_with(kOpeningWork +
                          kOpeningWorkPerLiteral * problem_.formula.literals().size() +
                          (conquest_ ? conquest_->work() : 0));
  if (counting_->has_answered()) statistics_.answered_by_stage = false;
  return counting_->has_answered();
}

Answer Opening::make_cubes(std::size_t cubes) {
  const auto stop = [&] { return should_stop(); };
  const bool may_search = options_.symmetry_delay != 0;
  Survey found;
  {
    const CostClock::Span span(clock_, &statistics_.load);
    found = survey(formula_.clauses, options_.cadical,
                   may_search ? within_limit(Survey::kConflicts) : 0, stop);
    leaves_ = {Leaf{}};
    if (found.answer == Answer::kUnknown)
      leaves_ = splitter_.emplace(formula_.clauses, found.weights).split({Cube()}, cubes, stop);
  }
  // What the survey refutes is searched once more, with a proof, and counts then.
  if (found.answer == Answer::kUnsatisfiable) return conquer(1);
  conflicts_ += found.conflicts;
  if (found.answer == Answer::kSatisfiable) return adopt(std::move(found.model));
  const bool refuted = std::ranges::all_of(leaves_, [](const Leaf& one) { return one.share == 0; });
  return refuted && (may_search || leaves_.size() == 1) ? conquer(1) : Answer::kUnknown;
}

Answer Opening::solve(std::size_t threads) {
  const Answer answer = split(threads * kCubesPerThread);
  return answer != Answer::kUnknown || stopped_ || conquest_
             ? answer
             : conquer(affordable_threads(formula_.clauses, threads));
}

Answer Opening::conquer(std::size_t threads) {
  const CostClock::Span span(clock_, &statistics_.search);
  std::vector<Cube> cubes;
  for (const Leaf& leaf : leaves_) cubes.push_back(leaf.cube);
  threads_ = threads;
  conquest_.emplace(
      formula_, cubes, options_.cadical,
      ConquestPlan{threads, within_limit(-1), splitter_ ? &*splitter_ : nullptr, problem_.proof});
  const Answer answer = conquest_->run([&] { return counting_answers() || should_stop(); });
  statistics_.learned_clauses = conflicts();
  if (counting_ && counting_->has_answered()) return Answer::kUnsatisfiable;
  return answer == Answer::kSatisfiable ? adopt(conquest_->model()) : answer;
}

Answer Opening::adopt(Model model) {
  model_ = std::move(model);
  return extend_to_input(problem_.formula, formula_, model_, [&] { return should_stop(); })
             ? Answer::kSatisfiable
             : Answer::kUnknown;
}

void Opening::write_stage() {
  attempt_->take_over_proof();
  statistics_.symmetry.proof_bytes = problem_.proof->size();
  problem_.proof->close();
}

void Opening::conclude(Answer answer) {
  if (answer == Answer::kUnknown) statistics_.answered_by_stage = false;
  if (problem_.proof == nullptr) return;
  if (counting_ && counting_->has_answered()) return counting_->attempt().conclude(answer);
  if (answer == Answer::kUnsatisfiable && !conquest_) return attempt_->conclude(answer);
  const CostClock::Span span(clock_, &statistics_.search);
  if (answer == Answer::kUnsatisfiable) {
    attempt_->take_over_proof();
    statistics_.symmetry.proof_bytes = problem_.proof->size();
    conquest_->gather().conclude_unsatisfiable();
  } else {
    Proof proof(*problem_.proof, problem_.formula, problem_.variables, options_.order);
    answer == Answer::kSatisfiable ? proof.conclude_satisfiable(model_) : proof.conclude_nothing();
  }
  statistics_.search.proof_bytes = problem_.proof->size() - statistics_.symmetry.proof_bytes;
}

}  // namespace orbical
