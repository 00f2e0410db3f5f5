#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "solver/input/input_format.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/linear_problem.hpp"

namespace orbical {

/// The clauses of a WCNF file, as it has them.
struct WeightedClauses {
  static constexpr std::int64_t kHard = -1;

  Formula clauses;
  std::vector<std::int64_t> weights;
  /// If so, they stand as empty hard clauses here, and only OPB can hold the problem.
  bool has_counts = false;

  /// Of the soft clauses that the model makes false.
  Wide falsified_weight(const std::vector<bool>& model) const;
};

/// An OPB, WCNF, KNF or CNF+ file.
struct LinearInput {
  InputFormat format = InputFormat::kOpb;
  /// As VeriPB reads the file, or its clean copy. So a maximum is the minimum of the negated sum.
  LinearProblem problem;
  bool maximises = false;
  /// As the user counts them: an equality is one, and so is a soft clause.
  std::uint64_t constraints = 0;

  /// The user's are 1 to here. A header can declare more than the problem has.
  Var variables = 0;
  /// The problem's variables after this one relax soft clauses.
  Var last_of_user = 0;
  /// By variable: an OPB file has x1 and x3, but neither has nor declares x2.
  std::vector<bool> is_skipped;
  /// The user's names that the checkers cannot read.
  std::map<Var, std::string> renamed;
  /// By "c p show" lines, sorted.
  std::optional<std::vector<Var>> shown;
  WeightedClauses weighted;

  /// Each as "file:line: cause".
  std::vector<std::string> warnings;
  /// Why VeriPB needs the clean copy, such as "line 3 has two statements". Empty if it does not.
  std::string obstacle;
  /// Why CakePB does, even where VeriPB does not. Its demands on spacing are not noted.
  std::string obstacle_to_cakepb;

  bool has(Var var) const { return var >= is_skipped.size() || !is_skipped[var]; }
  /// In the proof and the clean copy.
  std::string checkers_name(Var var) const;
  std::string users_name(Var var) const;
  /// The same, but it may be empty for a name like x7.
  std::string_view given_name(Var var) const;
  /// Of one of the user's variables.
  bool is_true(Var var, const std::vector<bool>& model) const {
    return var <= last_of_user && var < model.size() && model[var];
  }
  /// From the problem's cost to that of the user's objective.
  Wide in_users_terms(Wide cost) const { return maximises ? -cost : cost; }
};

}  // namespace orbical
