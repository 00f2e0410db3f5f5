// The members of IncrementalSolver that deal with weights. The Optimiser gets the constraints as
// they were given, so its symmetry stage sees the counts, and not the lasting solver's encodings.

#include "solver/engine/incremental.hpp"
#include "solver/engine/incremental/opb_writer.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {
namespace {

/// After these, a copy without symmetry leaves the call to the solver that keeps what it learns.
constexpr std::int64_t kConflictsWithoutSymmetry = 10'000;
/// What the lasting solver may spend on a smaller core, beyond twice the copy's conflicts.
constexpr std::int64_t kConflictsForOwnCore = 2'000;

std::int64_t at_most(std::int64_t most, std::int64_t limit) {
  return limit < 0 ? most : std::min(most, limit);
}

/// By literal code: whether making it false can violate a constraint.
std::vector<bool> literals_that_help(const LinearProblem& problem) {
  std::vector<bool> helps(Lit(problem.max_var() + 1).code(), false);
  for (std::size_t index = 0; index < problem.size(); ++index) {
    for (const auto& [lit, coefficient] : problem.terms(index)) {
      if (coefficient != 0) helps[(lit ^ (coefficient < 0)).code()] = true;
    }
  }
  return helps;
}

}  // namespace

void IncrementalSolver::add(std::span<const Term> terms, Wide degree) {
  answer_ = Answer::kUnknown;
  given_.weighted.add(terms, degree);
}

void IncrementalSolver::add_soft(Clause clause, std::int64_t weight) {
  given_.soft_clauses.add(clause);
  given_.soft_weights.push_back(weight);
}

void IncrementalSolver::clear_costs() {
  given_.objective = {};
  given_.soft_clauses = {};
  given_.soft_weights.clear();
}

/// Only a search needs them, and by then their number tells what each may cost. Returns false if a
/// stop came first.
bool IncrementalSolver::encode_new_constraints() try {
  constexpr std::uint64_t kWorkPerTerm = 100;
  if (encoded_ == given_.weighted.size()) return true;
  Budget budget = Budget::unlimited([this] { return should_stop(); });
  const std::uint64_t allowance = allowance_per_term(given_.weighted.term_count());
  for (; encoded_ < given_.weighted.size(); ++encoded_) {
    budget.spend(kWorkPerTerm * given_.weighted.terms(encoded_).size());
    if (auto inequality = given_.normalised(encoded_))
      main_->add(std::move(*inequality), allowance, budget);
  }
  return true;
} catch (const Interrupted&) {
  return false;
}

void IncrementalSolver::require_weights_to_hold() {
  for (std::size_t index = 0; index < given_.weighted.size(); ++index) {
    Wide sum = 0;
    for (const auto& [lit, coefficient] : given_.weighted.terms(index))
      sum += main_->value(lit.var()) != lit.negated() ? coefficient : 0;
    assert_invariant(sum >= given_.weighted.degree(index),
                     "a model of the encodings keeps the weighted constraints");
  }
}

Answer IncrementalSolver::search_weighted(std::int64_t conflicts) {
  Options options = options_;
  options.conflicts = conflicts;
  // The run reads its limit anew at each poll.
  const auto on_stage = [&](const StageFigures& figures) {
    if (!figures.refuted && (figures.moves_few() || figures.added_clauses() == 0))
      options.conflicts = at_most(kConflictsWithoutSymmetry, conflicts);
  };
  const OptimiserHooks hooks{{[this] { return should_stop(); }, {}, on_stage}};
  const Answer answer = run_optimiser(Goal::kSolve, options, hooks, nullptr, nullptr).answer;
  if (answer != Answer::kUnknown || interrupted_ || options.conflicts == conflicts) return answer;
  from_schedule_ = false;
  return search_main(left_of_limit(conflicts, statistics_.learned_clauses));
}

Bounds IncrementalSolver::optimise(Clause assumptions, const OnSolution& on_solution,
                                   OutputFile* proof, OutputFile* formula) {
  begin_call(assumptions);
  // Solutions are found on other threads, and wait for the caller's, which asks for a stop.
  std::deque<Bounds> unheard;
  bool listens = static_cast<bool>(on_solution);
  const Var variables = given_.variables(assumptions_, Goal::kOptimise);
  const auto keep = [&](const Bounds& bounds) {
    if (listens) unheard.emplace_back(bounds).model.resize(variables + std::size_t{1});
  };
  const auto tell = [&] {
    for (; listens && !unheard.empty(); unheard.pop_front()) {
      listens = !on_solution(unheard.front());
      interrupted_ = interrupted_ || !listens;
    }
  };
  const auto tell_and_ask = [&] {
    tell();
    return should_stop();
  };
  Bounds bounds =
      run_optimiser(Goal::kOptimise, options_, {{tell_and_ask, {}, {}}, keep}, proof, formula);
  tell();
  answer_ = bounds.answer == Answer::kOptimal ? Answer::kSatisfiable : bounds.answer;
  return bounds;
}

Bounds IncrementalSolver::run_optimiser(Goal goal, const Options& options, OptimiserHooks hooks,
                                        OutputFile* proof, OutputFile* opb) {
  const LinearProblem problem = given_.whole(assumptions_, goal);
  if (proof != nullptr) write_opb(problem, *opb);
  Bounds bounds = [&] {
    Optimiser optimiser(problem, options, proof, std::move(hooks), statistics_ = {});
    Bounds found = optimiser.run();
    optimiser.conclude();
    return found;
  }();
  bounds.model.resize(given_.variables(assumptions_, goal) + std::size_t{1});
  model_ = bounds.model;
  core_.clear();
  const bool is_refuted = bounds.answer == Answer::kUnsatisfiable;
  from_schedule_ = !is_refuted || proof != nullptr || !finds_own_core();
  if (is_refuted && from_schedule_)
    adopt_core(literals_that_help(problem), [](std::size_t) { return true; });
  return bounds;
}

/// The copy cannot tell which assumptions it needed. Where it used no symmetry, the lasting solver
/// is likely to get there too, and can.
bool IncrementalSolver::finds_own_core() {
  if (assumptions_.empty() || statistics_.source != Source::kUnbroken) return false;
  const std::uint64_t used = statistics_.learned_clauses;
  const Answer answer =
      search_main(at_most(2 * static_cast<std::int64_t>(used) + kConflictsForOwnCore,
                          left_of_limit(options_.conflicts, used)));
  assert_invariant(answer != Answer::kSatisfiable, "the lasting solver agrees with the copy");
  return answer == Answer::kUnsatisfiable;
}

}  // namespace orbical
