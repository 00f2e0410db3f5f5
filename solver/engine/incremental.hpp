#pragma once

#include <map>
#include <optional>

#include "solver/engine/incremental/given_problem.hpp"
#include "solver/engine/incremental/lasting_solver.hpp"
#include "solver/engine/schedule.hpp"
#include "solver/optimise/optimiser.hpp"

namespace orbical {

/// A solver for a growing formula under assumptions.
///
/// The lasting CaDiCaL only ever holds the user's constraints. A call that proves hard is also
/// given, with its assumptions as units, to a Schedule of its own, or with weights to an Optimiser,
/// which is dropped with the call. So no breaking clause and no hidden variable can outlive the
/// formula that it was valid for.
class IncrementalSolver {
 public:
  explicit IncrementalSolver(Options options);

  void add(Clause clause);
  /// The terms add up to `degree` or more. No coefficient is the least int64_t.
  void add(std::span<const Term> terms, Wide degree);
  /// These three matter to optimise() alone. The cost is the objective, plus the weights of the
  /// soft clauses that are false.
  void set_objective(Objective objective) { given_.objective = std::move(objective); }
  void add_soft(Clause clause, std::int64_t weight);
  void clear_costs();
  /// For the lasting solver, which the first of them makes start afresh.
  void set_phase(Lit lit);

  /// With a proof, its formula goes to `formula`, as GivenProblem::whole orders it. That is DIMACS
  /// for a call of solve() on clauses alone, and else OPB.
  Answer solve(Clause assumptions, OutputFile* proof = nullptr, OutputFile* formula = nullptr);
  /// Hears of each better solution, on the caller's thread. Returns true for a stop.
  using OnSolution = std::function<bool(const Bounds&)>;
  /// Models are cut to the user's variables.
  Bounds optimise(Clause assumptions, const OnSolution& on_solution, OutputFile* proof,
                  OutputFile* formula);
  /// False unless the last call was satisfiable and no clause has been added since.
  bool value(Var var);
  /// False unless the last call was unsatisfiable and no clause has been added since.
  bool failed(Lit assumption);

  /// For each call from now on. Negative for no limit.
  void limit_conflicts(std::int64_t conflicts) { options_.conflicts = conflicts; }
  void limit_decisions(int decisions) {
    main_->cadical().limit_decisions(options_.cadical.decisions = decisions);
  }
  void on_terminate(std::function<bool()> stop_requested);
  void on_learn(int longest, Cadical::LearnCallback callback) {
    main_->on_learn(longest_learned_ = longest, learn_ = std::move(callback));
  }
  const Formula& clauses() const { return given_.clauses; }
  const GivenProblem& given() const { return given_; }
  /// Of the latest look for symmetry.
  const Statistics& statistics() const { return statistics_; }

 private:
  using Goal = GivenProblem::Goal;

  void begin_call(Clause assumptions);
  bool encode_new_constraints();
  Answer search_main(std::int64_t conflicts, Clause wishes = {});
  bool phases_extend_to_model();
  Answer search_scheduled(std::int64_t conflicts);
  Answer search_certified(OutputFile& proof, OutputFile& cnf);
  Answer adopt(Answer answer, Schedule& schedule);
  void adopt_core(const std::vector<bool>& occurs, const std::function<bool(std::size_t)>& is_used);
  bool should_stop();

  // These are in incremental/weighted_calls.cpp.
  Answer search_weighted(std::int64_t conflicts);
  Bounds run_optimiser(Goal goal, const Options& options, OptimiserHooks hooks, OutputFile* proof,
                       OutputFile* opb);
  bool finds_own_core();
  void require_weights_to_hold();

  Options options_;
  std::optional<LastingSolver> main_;
  GivenProblem given_;
  /// So many weighted constraints are in the lasting solver.
  std::size_t encoded_ = 0;
  std::map<Var, Lit> phases_;
  std::function<bool()> stop_requested_;
  Cadical::LearnCallback learn_;
  int longest_learned_ = 0;
  /// Doubles whenever a look for symmetry does not pay.
  std::int64_t delay_;
  Statistics statistics_;

  std::vector<Lit> assumptions_;
  bool interrupted_ = false;
  Answer answer_ = Answer::kUnknown;
  /// Whether model_ or core_ holds the result, and not main_.
  bool from_schedule_ = false;
  Model model_;
  std::vector<Lit> core_;
};

}  // namespace orbical
