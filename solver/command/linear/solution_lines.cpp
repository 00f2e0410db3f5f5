#include "solver/command/linear/solution_lines.hpp"

#include <array>
#include <charconv>

#include "solver/command/result.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// For the status and the `o` line.
constexpr std::size_t kRoomBeforeModel = 100;

}  // namespace

std::vector<bool> occurring_variables(const LinearInput& input) {
  const LinearProblem& problem = input.problem;
  std::vector<bool> occurs(problem.max_var() + std::size_t{1}, false);
  const auto note = [&](std::span<const Term> terms) {
    for (const Term& term : terms) occurs[term.literal.var()] = true;
  };
  for (std::size_t index = 0; index < problem.size(); ++index) note(problem.terms(index));
  if (const std::optional<Objective>& objective = problem.objective()) note(objective->terms);
  return occurs;
}

SolutionLines::SolutionLines(const LinearInput& input, const Arguments& arguments)
    : input_(input), arguments_(arguments) {
  if (arguments.partial_model) occurs_ = occurring_variables(input);
  text_.reserve(kRoomBeforeModel);
}

void SolutionLines::keep(const Model& model, Wide cost) {
  const bool is_wcnf = input_.format == InputFormat::kWcnf;
  assert_invariant(!is_wcnf || input_.weighted.falsified_weight(model) == cost,
                   "the cost is the weight of the false clauses");
  if (!has_solution_ && arguments_.print_model) {
    // No model takes more room than the one that is all false.
    text_.assign(kRoomBeforeModel, ' ');
    is_wcnf ? append_digits({}) : append_literals({});
  }
  std::string line =
      input_.problem.objective() ? "o " + to_decimal(input_.in_users_terms(cost)) + '\n' : "";
  model_ = model;
  objective_line_ = std::move(line);
  has_solution_ = true;
}

std::string_view SolutionLines::text(Answer answer, bool is_for_file) noexcept {
  text_.clear();
  if (is_for_file) text_ += objective_line_;
  if (is_for_file || arguments_.print_status) text_ += status_line(answer, Dialect::kCompetition);
  const bool has_model = answer == Answer::kSatisfiable || answer == Answer::kOptimal;
  if (has_model && arguments_.print_model)
    input_.format == InputFormat::kWcnf ? append_digits(model_) : append_literals(model_);
  return text_;
}

void SolutionLines::append_digits(const Model& model) {
  text_ += "v ";
  for (Var var = 1; var <= input_.variables; ++var) text_ += input_.is_true(var, model) ? '1' : '0';
  text_ += '\n';
}

void SolutionLines::append_literals(const Model& model) {
  constexpr std::size_t kLineLength = 68;
  std::array<char, 16> numbered{'x'};
  text_ += 'v';
  std::size_t length = 0;
  for (Var var = 1; var <= input_.variables; ++var) {
    if (!input_.has(var) || (arguments_.partial_model && (var >= occurs_.size() || !occurs_[var])))
      continue;
    std::string_view name = input_.given_name(var);
    if (name.empty())
      name = {numbered.data(), std::to_chars(&numbered[1], &numbered.back(), var).ptr};
    if (length > kLineLength) {
      text_ += "\nv";
      length = 0;
    }
    text_.append(input_.is_true(var, model) ? " " : " -").append(name);
    length += name.size() + 2;
  }
  text_ += '\n';
}

}  // namespace orbical
