#pragma once

#include <optional>

#include "solver/engine/schedule.hpp"

namespace orbical {

/// A solver for a growing formula under assumptions.
///
/// The lasting CaDiCaL only ever holds the user's clauses. A call that proves hard is also given,
/// with its assumptions as units, to a Schedule of its own, which is dropped with the call. So no
/// breaking clause and no hidden variable can outlive the formula that it was valid for.
class IncrementalSolver {
 public:
  explicit IncrementalSolver(Options options);

  void add(Clause clause);
  /// With a proof, its formula goes to `cnf`: the clauses, and then the assumptions as units.
  Answer solve(Clause assumptions, OutputFile* proof = nullptr, OutputFile* cnf = nullptr);
  /// False unless the last call was satisfiable and no clause has been added since.
  bool value(Var var);
  /// False unless the last call was unsatisfiable and no clause has been added since.
  bool failed(Lit assumption);

  /// For each call from now on. Negative for no limit.
  void limit_conflicts(std::int64_t conflicts) { options_.conflicts = conflicts; }
  void limit_decisions(int decisions) {
    main_.limit_decisions(options_.cadical.decisions = decisions);
  }
  void on_terminate(std::function<bool()> stop_requested);
  void on_learn(int longest, Cadical::LearnCallback callback) {
    main_.on_learn(longest, std::move(callback));
  }
  const Formula& clauses() const { return clauses_; }
  /// Of the latest look for symmetry.
  const Statistics& statistics() const { return statistics_; }

 private:
  Answer search_main(std::int64_t conflicts);
  Answer search_scheduled(std::int64_t conflicts);
  Answer search_certified(OutputFile& proof, OutputFile& cnf);
  Answer adopt(Answer answer, Schedule& schedule);
  bool should_stop();

  Options options_;
  Cadical main_;
  Formula clauses_;
  std::function<bool()> stop_requested_;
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
