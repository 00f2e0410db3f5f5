#pragma once

#include "solver/engine/incremental/given_problem.hpp"

namespace orbical::python {

/// Unit propagation on the constraints as they were given. CaDiCaL's would miss the variables that
/// it has eliminated, and what an encoding with adders does not propagate.
class UnitPropagation {
 public:
  /// Takes in the constraints that are new since the last call.
  void catch_up(const GivenProblem& given);

  struct Result {
    bool is_consistent = false;
    /// In the order in which they were set, and without those that hold under no assumption.
    std::vector<Lit> literals;
  };
  Result propagate(Clause assumptions);

 private:
  struct Row {
    /// The largest coefficient first.
    std::vector<WideTerm> terms;
    /// The coefficients of the literals that are not false, less the degree.
    Wide slack = 0;
  };
  struct Occurrence {
    std::uint32_t row;
    std::uint32_t place;
  };

  void add(WideInequality inequality);
  void make_room_for(Var var);
  void assign(Lit lit);
  /// These return false on a conflict.
  bool force_by(const Row& row);
  bool follow_trail_from(std::size_t start);

  std::vector<Row> rows_;
  /// These two are by literal code.
  std::vector<std::vector<Occurrence>> occurrences_;
  std::vector<bool> is_true_;
  std::vector<Lit> trail_;
  bool is_refuted_ = false;
  ClauseIndex next_clause_ = 0;
  std::size_t next_weighted_ = 0;
};

}  // namespace orbical::python
