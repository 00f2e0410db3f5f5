#include "solver/parallel/opening.hpp"

#include "solver/engine/memory.hpp"
#include "solver/engine/model_completion.hpp"
#include "solver/parallel/survey.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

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
    : schedule_(problem, options, std::move(hooks), statistics, lineup_for_cubes) {}

Answer Opening::split(std::size_t cubes) try {
  const std::uint64_t literals = race_.problem.formula.literals().size();
  if (schedule_.run() == Answer::kUnknown)
    schedule_.keep_up_with(shares::kPaceBeforeCubes +
                           shares::kPaceBeforeCubesPerLiteral * literals);
  model_ = schedule_.model();
  if (schedule_.answer() != Answer::kUnknown || was_stopped()) return record(schedule_.answer());
  formula_ = schedule_.heir().hand_over();
  return record(make_cubes(cubes));
} catch (const Interrupted&) {
  return record(Answer::kUnknown);
}

Answer Opening::record(Answer answer) {
  race_.statistics.learned_clauses = conflicts();
  if (answer != Answer::kUnknown) race_.statistics.source = schedule_.source();
  return answer;
}

/// The contenders that are left go on beside the cubes.
bool Opening::others_answer() {
  const std::uint64_t work = conquest_->work();
  return schedule_.keep_up_with(work - std::exchange(reported_work_, work));
}

Answer Opening::make_cubes(std::size_t cubes) {
  const auto stop = [&] { return race_.should_stop(); };
  const bool may_search = race_.options.symmetry_delay != 0;
  Survey found;
  {
    const CostClock::Span span(clock_, &race_.statistics.load);
    found = survey(formula_.clauses, race_.options.cadical,
                   may_search ? race_.conflicts_left(Survey::kConflicts) : 0, stop);
    leaves_ = {Leaf{}};
    if (found.answer == Answer::kUnknown)
      leaves_ = splitter_.emplace(formula_.clauses, found.weights).split({Cube()}, cubes, stop);
  }
  // What the survey refutes is searched once more, with a proof, and counts then.
  if (found.answer == Answer::kUnsatisfiable) return conquer(1);
  race_.add_conflicts(found.conflicts);
  if (found.answer == Answer::kSatisfiable) return adopt(std::move(found.model));
  const bool refuted = std::ranges::all_of(leaves_, [](const Leaf& one) { return one.share == 0; });
  return refuted && (may_search || leaves_.size() == 1) ? conquer(1) : Answer::kUnknown;
}

Answer Opening::solve(std::size_t threads) {
  const Answer answer = split(threads * kCubesPerThread);
  return answer != Answer::kUnknown || was_stopped() || conquest_
             ? answer
             : record(conquer(affordable_threads(formula_.clauses, threads)));
}

Answer Opening::conquer(std::size_t threads) {
  const CostClock::Span span(clock_, &race_.statistics.search);
  std::vector<Cube> cubes;
  for (const Leaf& leaf : leaves_) cubes.push_back(leaf.cube);
  threads_ = threads;
  conquest_.emplace(formula_, cubes, race_.options.cadical,
                    ConquestPlan{threads, race_.conflicts_left(), splitter_ ? &*splitter_ : nullptr,
                                 race_.problem.proof});
  const Answer answer = conquest_->run([&] { return others_answer() || race_.should_stop(); });
  race_.statistics.found_clauses += conquest_->found_clauses();
  if (schedule_.answer() != Answer::kUnknown) {
    model_ = schedule_.model();
    return schedule_.answer();
  }
  return answer == Answer::kSatisfiable ? adopt(conquest_->model()) : answer;
}

Answer Opening::adopt(Model model) {
  model_ = std::move(model);
  return extend_to_input(race_.problem.formula, formula_, model_,
                         [&] { return race_.should_stop(); })
             ? Answer::kSatisfiable
             : Answer::kUnknown;
}

void Opening::write_stage() {
  schedule_.heir().take_over_proof();
  race_.statistics.symmetry.proof_bytes = race_.problem.proof->size();
  race_.problem.proof->close();
}

void Opening::conclude(Answer answer) {
  if (race_.problem.proof == nullptr) return;
  if (schedule_.answer() == Answer::kUnsatisfiable) return schedule_.conclude(answer);
  const CostClock::Span span(clock_, &race_.statistics.search);
  if (answer == Answer::kUnsatisfiable) {
    schedule_.heir().take_over_proof();
    race_.statistics.symmetry.proof_bytes = race_.problem.proof->size();
    conquest_->gather().conclude_unsatisfiable();
  } else {
    Proof proof(*race_.problem.proof, race_.problem.formula, race_.problem.variables,
                race_.options.order);
    answer == Answer::kSatisfiable ? proof.conclude_satisfiable(model_) : proof.conclude_nothing();
  }
  race_.statistics.search.proof_bytes =
      race_.problem.proof->size() - race_.statistics.symmetry.proof_bytes;
}

std::optional<ProofInPieces> Opening::pieces(const std::string& input_path) const {
  if (!conquest_ || conquest_->gathered().size() < 2) return std::nullopt;
  const std::string& path = race_.problem.proof->path();
  ProofInPieces proof{text_in_file(input_path),
                      text_in_file(path, 0, conquest_->gathered().front().begin), formula_,
                      "thread"};
  for (const auto& [cubes, begin, end] : conquest_->gathered()) {
    proof.labels.push_back({proof.pieces.size(), end - begin});
    proof.pieces.push_back({text_in_file(path, begin, end), cubes});
  }
  return proof;
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it loses track of a std::function
}

}  // namespace orbical
