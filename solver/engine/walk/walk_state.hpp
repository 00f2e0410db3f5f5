#pragma once

#include "solver/engine/answer.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/lists.hpp"

namespace orbical {

/// What walks on one formula share. No clause may repeat a variable.
struct WalkClauses {
  explicit WalkClauses(Formula clauses)
      : formula(std::move(clauses)), occurrences(formula.code_count(), [&](auto add) {
          for (ClauseIndex index = 0; index < formula.size(); ++index) {
            for (const Lit lit : formula[index]) add(lit.code(), index);
          }
        }) {}

  Formula formula;
  /// By Lit::code().
  Lists occurrences;
};

/// An assignment, at first all false, and the clauses that it leaves false. A walk keeps its scores
/// by `on_false(clause, change)` and `on_critical(clause, variable, change)`: the change is 1 when
/// the clause becomes false, or true by that variable alone, and -1 when that ends.
class WalkState {
 public:
  /// The clauses must outlive it.
  explicit WalkState(const WalkClauses& clauses)
      : clauses_(clauses),
        values_(clauses.formula.max_var() + std::size_t{1}, false),
        states_(clauses.formula.size()) {}

  /// Once, before any flip.
  template <class Scores>
  void start(Scores& scores) {
    for (ClauseIndex index = 0; index < states_.size(); ++index) {
      ClauseState& state = states_[index];
      for (const Lit lit : clauses_.formula[index]) {
        if (!lit.negated()) continue;
        ++state.true_literals;
        state.true_variables ^= lit.var();
      }
      if (state.true_literals == 0) add_false(index, scores);
      if (state.true_literals == 1) scores.on_critical(index, state.true_variables, 1);
    }
  }

  /// Returns its work.
  template <class Scores>
  std::uint64_t flip(Var var, Scores& scores) {
    const Lit lit(var, values_[var]);
    values_[var].flip();
    const auto gaining = clauses_.occurrences[lit.code()];
    const auto losing = clauses_.occurrences[(~lit).code()];
    for (const ClauseIndex index : gaining) {
      ClauseState& state = states_[index];
      if (state.true_literals == 0) {
        remove_false(index, scores);
        scores.on_critical(index, var, 1);
      } else if (state.true_literals == 1) {
        scores.on_critical(index, state.true_variables, -1);
      }
      ++state.true_literals;
      state.true_variables ^= var;
    }
    for (const ClauseIndex index : losing) {
      ClauseState& state = states_[index];
      state.true_variables ^= var;
      if (--state.true_literals == 0) {
        scores.on_critical(index, var, -1);
        add_false(index, scores);
      } else if (state.true_literals == 1) {
        scores.on_critical(index, state.true_variables, 1);
      }
    }
    return (gaining.size() + losing.size()) / 2;
  }

  const Model& values() const { return values_; }
  std::span<const ClauseIndex> false_clauses() const { return false_; }
  std::uint32_t true_literals(ClauseIndex index) const { return states_[index].true_literals; }
  /// Of a clause with one true literal.
  Var critical_variable(ClauseIndex index) const { return states_[index].true_variables; }

 private:
  struct ClauseState {
    std::uint32_t true_literals = 0;
    /// The XOR of their variables, which names the last one.
    Var true_variables = 0;
    /// In `false_`, while it is there.
    std::uint32_t position = 0;
  };

  template <class Scores>
  void add_false(ClauseIndex index, Scores& scores) {
    states_[index].position = static_cast<std::uint32_t>(false_.size());
    false_.push_back(index);
    scores.on_false(index, 1);
  }
  template <class Scores>
  void remove_false(ClauseIndex index, Scores& scores) {
    states_[false_.back()].position = states_[index].position;
    false_[states_[index].position] = false_.back();
    false_.pop_back();
    scores.on_false(index, -1);
  }

  const WalkClauses& clauses_;
  Model values_;
  std::vector<ClauseState> states_;
  std::vector<ClauseIndex> false_;
};

}  // namespace orbical
