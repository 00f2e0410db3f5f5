#pragma once

#include <unordered_map>

#include "solver/engine/cadical.hpp"
#include "symmetry/linear/clause_sink.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {

/// A CaDiCaL that also takes weighted constraints. Their encodings need variables, and the caller
/// may use any number at any time. So from the first such variable on, the caller's new ones get
/// other numbers inside, and all that goes in or out is translated.
class LastingSolver final : private ClauseSink {
 public:
  explicit LastingSolver(const CadicalOptions& options) : solver_(options) {}

  void add(Clause clause) { solver_.add(inside(clause)); }
  /// If the budget interrupts it, only definitions have been added, and it can be given again.
  void add(WideInequality inequality, std::uint64_t allowance_per_term, Budget& budget);
  void set_phase(Lit lit);
  /// The callback hears of no clause with an encoding's variable.
  void on_learn(int longest, Cadical::LearnCallback callback);

  /// Only straight after the matching answer.
  bool value(Var var);
  bool failed(Lit assumption);

  /// For searches and their limits. It takes the literals of inside().
  Cadical& cadical() { return solver_; }
  /// The result lasts until the next call that takes a clause.
  Clause inside(Clause literals);

 private:
  Deriver& deriver() override { return no_proof_; }
  Lit new_variable() override { return Lit(append(0)); }
  void add(Clause clause, Line /*line*/) override { solver_.add(clause); }
  void add_part_of(Clause clause, Line /*line*/) override { solver_.add(clause); }

  Lit inside(Lit lit);
  /// No literal if the solver does not know the variable.
  Lit known(Lit lit) const;
  Var append(Var of_caller);

  Cadical solver_;
  Deriver no_proof_;
  /// Up to here, a variable has the same number on both sides.
  Var last_shared_ = 0;
  /// For each later variable inside: the caller's, or 0 for an encoding's.
  std::vector<Var> outside_;
  std::unordered_map<Var, Var> renumbered_;
  std::vector<Lit> translated_;
};

}  // namespace orbical
