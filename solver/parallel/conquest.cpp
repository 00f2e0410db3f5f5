#include "solver/parallel/conquest.hpp"

#include <thread>

#include "solver/engine/blocked_signals.hpp"
#include "symmetry/core/budget.hpp"

namespace orbical {

Conquest::Conquest(const StagedFormula& formula, const std::vector<Cube>& cubes,
                   const CadicalOptions& options, const ConquestPlan& plan)
    : formula_(formula),
      options_(options),
      plan_(plan),
      queue_(cubes, plan.threads, [this](const Cube& cube) { return split(cube); }),
      workers_(plan.threads) {
  if (plan.proof == nullptr) return;
  for (Worker& worker : workers_) {
    worker.out = plan.threads == 1 && plan.proof_is_free && !formula.table
                     ? plan.proof
                     : &worker.spool.emplace(*plan.proof, Spool::Size::kLarge).text();
  }
}

std::vector<Cube> Conquest::split(const Cube& cube) {
  constexpr std::size_t kPieces = 2;
  std::vector<Cube> pieces;
  if (plan_.splitter == nullptr) return pieces;
  const std::scoped_lock lock(splitter_mutex_);
  for (Leaf& leaf : plan_.splitter->split({cube}, kPieces, [&] { return ending_.load(); }))
    pieces.push_back(std::move(leaf.cube));
  return pieces;
}

Answer Conquest::run(const std::function<bool()>& stop_requested) {
  if (plan_.threads == 1) {
    run_worker(0, stop_requested);
  } else {
    run_threads(stop_requested);
  }
  if (satisfied_) return Answer::kSatisfiable;
  if (error_) std::rethrow_exception(error_);
  return queue_.all_refuted() ? Answer::kUnsatisfiable : Answer::kUnknown;
}

void Conquest::run_threads(const std::function<bool()>& stop_requested) {
  constexpr std::chrono::milliseconds kBetweenStopChecks(20);
  std::vector<std::thread> threads;
  const auto end = [&] {
    ending_ = true;
    queue_.close();
    for (std::thread& thread : threads) thread.join();
  };
  try {
    for (const BlockedSignals blocked; threads.size() < plan_.threads;)
      threads.emplace_back(
          [this, number = threads.size()] { run_worker(number, [] { return false; }); });
    while (!queue_.wait_until_closed(kBetweenStopChecks) && !stop_requested()) {
    }
  } catch (const std::system_error& error) {
    end();
    throw std::system_error(error.code(),
                            "cannot run " + std::to_string(plan_.threads) + " threads");
  } catch (...) {
    end();
    throw;
  }
  end();
}

void Conquest::run_worker(std::size_t number,
                          const std::function<bool()>& stop_requested) noexcept {
  try {
    solve_cubes(number, stop_requested);
  } catch (const Interrupted&) {
    // The run has ended during a split.
  } catch (...) {
    const std::scoped_lock lock(outcome_mutex_);
    if (!error_) error_ = std::current_exception();
  }
  queue_.close();
}

void Conquest::account(Worker& worker) {
  const std::uint64_t found = worker.solver->clauses_found();
  if (found > worker.reported_found)
    found_clauses_ += found - std::exchange(worker.reported_found, found);
  const std::uint64_t conflicts = worker.solver->conflicts();
  if (conflicts == worker.reported_conflicts) return;
  conflicts_ += conflicts - std::exchange(worker.reported_conflicts, conflicts);
  work_ += worker.solver->take_work();
  if (worker.out == nullptr) return;
  proof_bytes_ += worker.out->size() - std::exchange(worker.reported_bytes, worker.out->size());
  if (worker.spool) worker.spool->mark();
}

std::int64_t Conquest::conflicts_left() const {
  return left_of_limit(plan_.conflicts, conflicts());
}

/// Returning ends the whole run.
void Conquest::solve_cubes(std::size_t number, const std::function<bool()>& stop_requested) {
  Worker& worker = workers_[number];
  CubeSolver& solver = worker.solver.emplace(formula_, options_, worker.out);
  const auto proof_failed = [&] { return worker.out != nullptr && worker.out->failed(); };
  const auto at_limit = [&] {
    account(worker);
    return (conflicts() > 0 && conflicts_left() == 0) || proof_failed() || stop_requested();
  };
  while (const std::optional<Cube> cube = queue_.take(number)) {
    const Answer answer = solver.solve(*cube, conflicts_left(),
                                       [&] { return queue_.is_withdrawn(number) || at_limit(); });
    if (answer == Answer::kSatisfiable) {
      account(worker);
      const std::scoped_lock lock(outcome_mutex_);
      if (!std::exchange(satisfied_, true)) model_ = solver.model();
      return;
    }
    if (proof_failed()) worker.out->close();
    if (answer == Answer::kUnsatisfiable) queue_.refute(number, solver.refuted());
    if (at_limit() || !queue_.is_withdrawn(number)) return;
  }
}

CubeProof Conquest::gather() {
  CubeProof proof(*plan_.proof, formula_.names, formula_.last_id);
  for (std::size_t number = 0; Worker & worker : workers_) {
    const std::string stem =
        "p" + std::to_string(plan_.part) + "t" + std::to_string(number++) + "c";
    const std::uint64_t begin = worker.spool ? plan_.proof->size() : 0;
    Fragment fragment = worker.solver->finish(*plan_.proof, stem);
    proof.add(fragment);
    if (worker.spool) worker.spool->move_into(*plan_.proof);
    gathered_.push_back({std::move(fragment.cubes), begin, plan_.proof->size()});
  }
  return proof;
}

}  // namespace orbical
