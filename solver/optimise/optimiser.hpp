#pragma once

#include <memory>

#include "solver/engine/race.hpp"
#include "symmetry/core/linear_problem.hpp"

namespace orbical {

/// What is known of a problem. Costs are those of the objective as it was given.
struct Bounds {
  /// kSatisfiable is a solution that may not be the best, or one of a problem without an objective.
  Answer answer = Answer::kUnknown;
  /// The best so far. It has been checked against the problem.
  Model model;
  Wide cost = 0;
  /// No solution costs less. The proof shows it.
  Wide lower = 0;
};

struct OptimiserHooks {
  ScheduleHooks schedule;
  /// After each better solution, and each better lower bound. They may be called on another thread,
  /// while the caller's waits.
  std::function<void(const Bounds&)> on_solution = {};
  std::function<void(const Bounds&)> on_lower_bound = {};
};

/// Solves a problem with weighted constraints, and minimises its objective if it has one.
class Optimiser {
 public:
  enum class Method : std::uint8_t { kPlainDescent, kBrokenDescent, kCores, kBranching };

  /// All that the arguments refer to must outlive it. `proof` may be null. The other methods wait
  /// until `first` has had a good start.
  Optimiser(const LinearProblem& problem, const Options& options, OutputFile* proof,
            OptimiserHooks hooks, Statistics& statistics,
            std::optional<Method> first = std::nullopt);
  Optimiser(const Optimiser&) = delete;
  Optimiser& operator=(const Optimiser&) = delete;
  ~Optimiser();

  /// Once. It ends with an answer, at the limit on conflicts, or at a stop.
  const Bounds& run();
  /// After run(): writes the whole proof and closes it. With an objective it concludes BOUNDS, and
  /// without one SAT, UNSAT or NONE.
  void conclude();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace orbical
