#pragma once

#include <string>

#include "solver/command/arguments.hpp"
#include "solver/engine/answer.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

/// By variable, up to the highest of the problem.
std::vector<bool> occurring_variables(const LinearInput& input);

/// The best solution so far of an OPB or WCNF file, and the lines that report it in the form of
/// that format's competition.
class SolutionLines {
 public:
  /// Both must outlive it.
  SolutionLines(const LinearInput& input, const Arguments& arguments);

  /// It also makes all the room that text() needs.
  void keep(const Model& model, Wide cost);
  /// What can be said without a proof.
  Answer answer() const { return has_solution_ ? Answer::kSatisfiable : Answer::kUnknown; }
  /// Such as "o 9\n". Empty without an objective or a solution.
  const std::string& objective_line() const { return objective_line_; }

  /// The status and the model, until the next call. A file of its own gets the `o` line too. It
  /// allocates nothing, so it is safe in a signal handler.
  std::string_view text(Answer answer, bool is_for_file) noexcept;

 private:
  void append_digits(const Model& model);
  void append_literals(const Model& model);

  const LinearInput& input_;
  const Arguments& arguments_;
  std::vector<bool> occurs_;
  bool has_solution_ = false;
  Model model_;
  std::string objective_line_;
  std::string text_;
};

}  // namespace orbical
