// The members of Run for OPB, WCNF and KNF inputs.

#include "proof/text/compressor.hpp"
#include "solver/command/linear/clean_copy.hpp"
#include "solver/command/linear/linear_arguments.hpp"
#include "solver/command/linear/linear_check.hpp"
#include "solver/command/linear/solution_lines.hpp"
#include "solver/command/run.hpp"
#include "solver/command/standard_streams.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {
namespace {

std::string describe_bounds(const LinearInput& input, const Bounds& bounds) {
  const std::string proved = to_decimal(input.in_users_terms(bounds.lower));
  const std::string found = bounds.answer == Answer::kUnknown
                                ? (input.maximises ? "-INF" : "INF")
                                : to_decimal(input.in_users_terms(bounds.cost));
  return "bounds: " + (input.maximises ? found : proved) +
         " <= objective <= " + (input.maximises ? proved : found);
}

}  // namespace

void Run::accept_linear(LinearInput read) {
  const LinearInput& input = linear_.emplace(std::move(read));
  check_linear_arguments(arguments_, input);
  if (arguments_.check) linear_check_ = std::make_shared<LinearCheck>(input, arguments_, veripb_);
  statistics_.variables = input_.variables = input.variables;
  statistics_.clauses = input.constraints;
  log_.parsed(statistics_, name_of(input.format));
  if (arguments_.parallel.threads > 1 && !arguments_.classes.lists)
    log_.say(name_of(input.format) + " is solved on one thread");
  if (!arguments_.proof.empty() && !input.obstacle.empty()) {
    log_.say("the checkers need the clean copy of --write-cnf: " + input.obstacle);
  } else if (!arguments_.proof.empty() && !input.obstacle_to_cakepb.empty()) {
    log_.say("CakePB needs the clean copy of --write-cnf, as OPB: " + input.obstacle_to_cakepb);
  }
  if (files_->clean_copy && (!arguments_.clean_copy.empty() || linear_check_->needs_copy())) {
    const std::string_view name = Compressor::unpacked_name(arguments_.clean_copy);
    const InputFormat format = format_of_copy(input, name);
    if (format == InputFormat::kOpb && (name.ends_with(".cnf") || name.ends_with(".wcnf")))
      warn("the clean copy is OPB, so under that name VeriPB needs --opb");
    write_clean_copy(input, format, *files_->clean_copy);
  }
  // The generators are written in numbers.
  for (Var var = 1; files_->symmetries && var < input.problem.names.size(); ++var) {
    const std::string_view name =
        var <= input.last_of_user ? input.given_name(var) : input.problem.names[var];
    if (name != 'x' + std::to_string(var))
      (*files_->symmetries << "c " << var << ' ' << name << '\n').commit();
  }
  if (input.format != InputFormat::kKnf)
    solution_ = std::make_shared<SolutionLines>(input, arguments_);
}

/// A forced end gives the best solution so far.
void Run::guard_solution(std::optional<LastResort>& last_resort) {
  const auto compose = [this](std::span<LastResort::Ending> endings) {
    if (!solution_) return 0;
    endings.back().text = solution_->text(solution_->answer(), has_result_file());
    return static_cast<int>(solution_->answer());
  };
  std::vector<LastResort::Ending> all = endings();
  if (solution_) all.back().file = &answer_file();
  last_resort.emplace(*files_, std::move(all), compose);
}

const Bounds& Run::optimise(LastResort& last_resort) {
  const LinearInput& input = *linear_;
  const bool is_silent = arguments_.verbosity < 0 && arguments_.classes.list_stands_alone();
  const auto on_solution = [this, &last_resort, is_silent](const Bounds& bounds) {
    if (!solution_) return;
    last_resort.revise([&] {
      solution_->keep(bounds.model, bounds.cost);
      if (!is_silent) (console_ << solution_->objective_line()).flush();
    });
  };
  const auto on_lower_bound = [this, &input](const Bounds& bounds) {
    log_.bound(input.maximises, to_decimal(input.in_users_terms(bounds.lower)));
  };
  ScheduleHooks schedule = hooks();
  if (arguments_.classes.lists) schedule = {schedule.stop_requested, {}, {}};
  optimiser_ = std::make_shared<Optimiser>(
      input.problem, arguments_.options, pointer_to(files_->proof),
      OptimiserHooks{std::move(schedule), on_solution, on_lower_bound}, statistics_);
  const Bounds& bounds = optimiser_->run();
  if (input.problem.objective() && bounds.answer != Answer::kUnsatisfiable)
    log_.say(describe_bounds(input, bounds));
  return bounds;
}

Answer Run::solve_linear() {
  if (arguments_.explain) {
    explain_linear();
    return Answer::kUnknown;
  }
  std::optional<LastResort> last_resort;
  guard_solution(last_resort);
  const Bounds* found = nullptr;
  try {
    found = &optimise(*last_resort);
    finish_linear_stage();
  } catch (const std::bad_alloc&) {
    if (arguments_.memory_megabytes > 0) last_resort->end_process();
    throw;
  }
  const Bounds& bounds = *found;
  if (!solution_) model_ = bounds.model;
  const bool has_objective = linear_->problem.objective().has_value();
  const bool was_stopped = stop_requested();
  // A SIGKILL may follow before the proof is written.
  if (has_objective && was_stopped && files_->proof && !arguments_.check &&
      bounds.answer != Answer::kUnsatisfiable) {
    last_resort.reset();
    print_solution(bounds.answer);
  }
  // The bounds that a limit has left deserve their proof. Only a pipe could block it for good.
  if (has_objective && files_->proof && (arguments_.check || files_->proof->can_start_over()))
    resume_after_stop();
  optimiser_->conclude();
  last_resort.reset();
  if (!arguments_.check) return bounds.answer;
  const CostClock::Span span(clock_, &statistics_.check);
  const bool accepted = !stop_requested() && linear_check_->run(bounds, files_->clean_copy->path(),
                                                                files_->proof->path());
  log_check(accepted);
  if (accepted) return bounds.answer;
  // A solution needs no proof, and it may have taken long to find.
  return has_objective ? solution_->answer() : Answer::kUnknown;
}

std::optional<Answer> Run::prepare_linear_list() {
  const LinearProblem& problem = linear_->problem;
  const auto take_counts = [&](const char* where) {
    std::optional<Formula> counts = as_counts(problem, optimum_);
    if (!counts) {
      throw UsageError(std::string("a list needs sums below 2^31, once common factors are divided "
                                   "out, and there are larger ones in ") +
                       where);
    }
    input_.formula = std::move(*counts);
  };
  take_counts("the constraints");
  input_.variables = std::max(linear_->variables, problem.max_var());
  input_.shown = linear_->shown;
  if (!problem.objective()) return std::nullopt;
  std::optional<LastResort> last_resort;
  guard_solution(last_resort);
  const Bounds& bounds = optimise(*last_resort);
  statistics_.variables = linear_->variables;
  statistics_.clauses = linear_->constraints;
  if (bounds.answer != Answer::kOptimal) {
    statistics_.list->is_complete = bounds.answer == Answer::kUnsatisfiable;
    if (!statistics_.list->is_complete) log_.say("the optimum is not known, so nothing is listed");
    return bounds.answer;
  }
  optimum_ = bounds.cost;
  optimiser_.reset();
  take_counts("the objective");
  return std::nullopt;
}

/// That of a list holds the list alone.
OutputFile& Run::answer_file() {
  return files_->result && !arguments_.classes.lists ? *files_->result : console_;
}

bool Run::has_result_file() const {
  return files_->result && !arguments_.classes.lists && !result_shares_console_;
}

void Run::print_solution(Answer answer) {
  OutputFile& out = answer_file();
  status_is_out_ = true;
  out << solution_->text(answer, has_result_file());
  &out == &console_ ? out.flush() : out.close();
}

}  // namespace orbical
