#pragma once

#include <exception>

#include "proof/text/spool.hpp"
#include "solver/engine/options.hpp"
#include "solver/parallel/cube_queue.hpp"
#include "solver/parallel/cube_solver.hpp"
#include "solver/parallel/splitter.hpp"

namespace orbical {

struct ConquestPlan {
  std::size_t threads = 1;
  /// For all threads together. Negative for no limit.
  std::int64_t conflicts = -1;
  /// For cubes in progress. None if idle threads are to wait.
  Splitter* splitter = nullptr;
  /// None for a run without a proof.
  OutputFile* proof = nullptr;
  /// One thread may write there at once. Otherwise all text waits in spools.
  bool proof_is_free = false;
  /// It differs between the conquests of one proof.
  std::size_t part = 0;
};

/// Solves cubes on one or more threads, each with a solver and a fragment of its own.
class Conquest {
 public:
  /// All that the arguments refer to must outlive it. The cubes are sorted.
  Conquest(const StagedFormula& formula, const std::vector<Cube>& cubes,
           const CadicalOptions& options, const ConquestPlan& plan);

  /// Once. kUnsatisfiable if every cube is. The stop is asked on the caller's thread, which is also
  /// the only one to get signals.
  Answer run(const std::function<bool()>& stop_requested);
  /// Of the staged formula.
  const Model& model() const { return model_; }
  /// After kUnsatisfiable: appends the threads' fragments to the plan's proof. The result knows
  /// them, and is yet to be ended.
  CubeProof gather();
  /// A thread's fragment: the cubes that it refutes, and its bytes in the plan's proof.
  struct Gathered {
    std::vector<Cube> cubes;
    std::uint64_t begin;
    std::uint64_t end;
  };
  const std::vector<Gathered>& gathered() const { return gathered_; }

  /// These may be read while it runs.
  std::uint64_t conflicts() const { return conflicts_; }
  std::uint64_t proof_bytes() const { return proof_bytes_; }
  /// In the units of Budget.
  std::uint64_t work() const { return work_; }
  std::uint64_t found_clauses() const { return found_clauses_; }
  std::size_t splits() const { return queue_.splits(); }

 private:
  struct Worker {
    std::optional<Spool> spool;
    OutputFile* out = nullptr;
    std::optional<CubeSolver> solver;
    std::uint64_t reported_conflicts = 0;
    std::uint64_t reported_bytes = 0;
    std::uint64_t reported_found = 0;
  };

  void run_threads(const std::function<bool()>& stop_requested);
  void run_worker(std::size_t number, const std::function<bool()>& stop_requested) noexcept;
  void solve_cubes(std::size_t number, const std::function<bool()>& stop_requested);
  void account(Worker& worker);
  std::int64_t conflicts_left() const;
  std::vector<Cube> split(const Cube& cube);

  const StagedFormula& formula_;
  const CadicalOptions& options_;
  ConquestPlan plan_;
  CubeQueue queue_;
  std::vector<Worker> workers_;
  std::vector<Gathered> gathered_;
  std::mutex splitter_mutex_;
  std::atomic<bool> ending_ = false;
  std::atomic<std::uint64_t> conflicts_ = 0;
  std::atomic<std::uint64_t> proof_bytes_ = 0;
  std::atomic<std::uint64_t> work_ = 0;
  std::atomic<std::uint64_t> found_clauses_ = 0;
  /// For the three below.
  std::mutex outcome_mutex_;
  bool satisfied_ = false;
  Model model_;
  std::exception_ptr error_;
};

}  // namespace orbical
