#include "solver/command/run.hpp"

#include <array>

#include "solver/command/cakepb.hpp"
#include "solver/command/closing_lines.hpp"
#include "solver/command/cubes.hpp"
#include "solver/command/explanation.hpp"
#include "solver/command/linear/solution_lines.hpp"
#include "solver/command/standard_streams.hpp"
#include "solver/command/statistics_file.hpp"
#include "solver/engine/dimacs_writer.hpp"
#include "solver/input/input_reader.hpp"
#include "symmetry/core/budget.hpp"
#include "symmetry/detect/describe.hpp"

namespace orbical {
namespace {

std::vector<bool> unused_variables(const Dimacs& input, const std::optional<LinearInput>& linear) {
  std::vector<bool> unused = linear ? occurring_variables(*linear) : std::vector<bool>();
  unused.resize(input.variables + std::size_t{1}, false);
  unused.flip();
  for (const Formula* formula : {&input.formula, &input.cubes}) {
    for (const Lit lit : formula->literals()) unused[lit.var()] = false;
  }
  return unused;
}

}  // namespace

Run::Run(const Arguments& arguments)
    : arguments_(arguments),
      files_(std::in_place, arguments),
      console_(files_->occupy_standard_output ? OutputFile::kStandardError : "-"),
      log_(files_->occupy_standard_output ? -1 : arguments.verbosity),
      veripb_(arguments.check || !arguments.classes.to_check.empty() ? find_veripb() : "") {
  if (arguments.check_with_cake && !arguments.parallel.reads_input()) find_cakepb("cake_pb_cnf");
}

Answer Run::execute() {
  log_.say("orbical " ORBICAL_VERSION " with CaDiCaL " + Cadical::version());
  for (const std::string& note : arguments_.notes) log_.say(note);
  if (files_->proof) {
    constexpr std::array kFormats{"VeriPB", "DRAT", "LRAT"};
    log_.say(std::string("writing a proof in ") +
             kFormats.at(static_cast<std::size_t>(arguments_.format)) + " format");
  }
  if (arguments_.classes.are_wanted()) return work_on_classes();
  const Answer answer = arguments_.parallel.folder.empty() ? work_on_input() : work_in_folder();
  files_->require_finished_formulas();
  report(answer);
  return answer;
}

Answer Run::work_on_input() {
  Answer answer = Answer::kUnknown;
  {
    const LastResort last_resort(*files_, endings());
    try {
      if (read_input() && !linear_) answer = solve();
    } catch (const std::bad_alloc&) {
      // To MiniSat, memory is a limit like time.
      if (arguments_.memory_megabytes > 0) last_resort.end_process();
      throw;
    }
  }
  return linear_ ? solve_linear() : certify(answer);
}

Dialect Run::dialect(bool of_file) const {
  if (!arguments_.minisat()) return Dialect::kCompetition;
  return of_file ? Dialect::kMinisatFile : Dialect::kMinisatOutput;
}

std::vector<LastResort::Ending> Run::endings() {
  std::vector<LastResort::Ending> endings;
  if (files_->proof && arguments_.format == ProofFormat::kVeriPb) {
    endings.push_back({&*files_->proof, Proof::kHeader, Proof::kOpenEnding});
  } else if (files_->proof) {
    endings.push_back({&*files_->proof, "", ""});
  }
  // Even with no last words, an archive needs its end.
  if (files_->symmetries) endings.push_back({&*files_->symmetries, "", ""});
  if (files_->result)
    endings.push_back({&*files_->result, "", status_line(Answer::kUnknown, dialect(true))});
  if (!files_->result || arguments_.minisat()) {
    const std::string_view status = status_line(Answer::kUnknown, dialect(false));
    endings.push_back({&console_, "", arguments_.print_status ? status : ""});
  }
  return endings;
}

bool Run::should_stop() {
  if (schedule_) log_.progress(schedule_->race().conflicts(), schedule_->race().proof_bytes());
  if (optimiser_) log_.progress(statistics_.bounds);
  return stop_requested() || log_.failed() || console_.failed();
}

/// False if a stop came first.
bool Run::read_input() {
  Input input;
  try {
    const CostClock::Span span(clock_, &statistics_.parse);
    input = orbical::read_input(
        open_file(arguments_.input), arguments_.input == "-" ? "<stdin>" : arguments_.input,
        {arguments_.strictness, arguments_.input_format,
         arguments_.classes.are_wanted() ? ShowLines::kRead : ShowLines::kSkip},
        stop_requested);
  } catch (const Interrupted&) {
    return false;
  }
  std::visit([](const auto& read) { std::ranges::for_each(read.warnings, warn); }, input);
  if (LinearInput* const linear = std::get_if<LinearInput>(&input)) {
    accept_linear(std::move(*linear));
    return true;
  }
  input_ = std::get<Dimacs>(std::move(input));
  if (arguments_.check_with_cake) find_cakepb("cake_pb_cnf");
  if (input_.cubes.size() > 0 && (files_->proof || files_->preprocessed || files_->clean_copy)) {
    throw UsageError("an input with cubes can have no proof, --check, --preprocess or --write-cnf");
  }
  statistics_.variables = input_.variables;
  statistics_.clauses = input_.formula.size();
  log_.parsed(statistics_);
  if (files_->clean_copy)
    write_dimacs(input_.formula, {input_.variables, input_.variables}, *files_->clean_copy);
  return true;
}

Answer Run::solve() {
  const Options& options = arguments_.options;
  if (arguments_.explain) {
    explain();
    return Answer::kUnknown;
  }
  if (input_.cubes.size() > 0) {
    const CostClock::Span span(clock_, &statistics_.search);
    return solve_cubes(input_, incremental_.emplace(options), stop_requested, model_);
  }
  if (arguments_.parallel.threads > 1 && !files_->preprocessed) return solve_on_threads();
  if (arguments_.format != ProofFormat::kVeriPb)
    log_.say("symmetry breaking is off: DRAT and LRAT proofs cannot carry it");
  schedule_.emplace(
      Problem{input_.formula, input_.variables, pointer_to(files_->proof), arguments_.format},
      options, hooks(), statistics_, files_->preprocessed ? lineup_to_preprocess : lineup_to_solve);
  const Answer answer = schedule_->run();
  if (files_->preprocessed) {
    if (!schedule_->race().was_stopped()) schedule_->heir().write_formula(*files_->preprocessed);
  } else {
    model_ = schedule_->model();
    if (files_->statistics || files_->symmetries || arguments_.print_statistics)
      schedule_->finish_stage();
  }
  if (files_->symmetries) files_->symmetries->close();
  return answer;
}

void Run::explain() try {
  const BreakingOptions& options = arguments_.options.breaking;
  const auto stop = [] { return stop_requested(); };
  Schedule({input_.formula, input_.variables}, arguments_.options, hooks(), statistics_)
      .finish_stage();
  if (files_->symmetries) files_->symmetries->close();
  const auto [counts, found] =
      orbical::explain(input_, options, statistics_.breaking.log10_largest_order, stop);
  for (const std::string& line : counts) log_.say(line);
  log_.say(found ? describe_set_aside(*found, input_)
                 : "no clauses were found that hide a larger group");
  if (!found) return;
  statistics_.set_aside = {found->in_the_way.size(), found->group.log10_order()};
  if (!found->additions.empty())
    log_.say(std::to_string(found->additions.size()) +
             " clauses that follow or define new cases make some of them regular");
  for (const std::string& structure : describe(found->group))
    log_.say("without them: " + structure);
} catch (const Interrupted&) {
  log_.say("stopped before the explanation was complete");
}

ScheduleHooks Run::hooks() {
  const auto on_group = [this](const Group& group, const StageFigures& figures) {
    log_.group(group, figures.rounds);
    const bool is_of_input = figures.rounds <= 1 && figures.lifted.encodings() == 0;
    if (!files_->symmetries || !is_of_input || stage_has_run_) return;
    for (const Permutation* generator : group.generators()) {
      (*files_->symmetries << generator->cycle_notation() << '\n').commit();
    }
  };
  return {[this] { return should_stop(); }, on_group,
          [this](const StageFigures& figures) {
            stage_has_run_ = true;
            log_.broken(figures, statistics_);
          },
          [this](const SetAside& found) { log_.say(describe_set_aside(found, input_)); }};
}

/// Ends the proof, and has it checked if that was asked for. Returns the answer that stands.
Answer Run::certify(Answer answer) {
  if (schedule_) {
    schedule_->conclude(answer);
  } else if (opening_) {
    conclude_threads(answer);
  } else if (files_->proof) {
    if (arguments_.format == ProofFormat::kVeriPb)
      *files_->proof << Proof::kHeader << Proof::kOpenEnding;
    files_->proof->close();
  }
  return have_checked(answer);
}

Answer Run::have_checked(Answer answer) {
  if (!arguments_.check) return answer;
  bool accepted = false;
  if (!stop_requested()) {
    const CostClock::Span span(clock_, &statistics_.check);
    accepted = opening_ || !arguments_.parallel.folder.empty()
                   ? check_in_parts(answer)
                   : (arguments_.check_with_cake ? check_with_cake : check_proof)(
                         veripb_, files_->clean_copy->path(), files_->proof->path(), answer,
                         stop_requested);
  }
  log_check(accepted);
  return accepted ? answer : Answer::kUnknown;
}

void Run::log_check(bool accepted) {
  const bool with_cake = arguments_.check_with_cake;
  log_.say(accepted    ? "VeriPB verified the proof"
           : with_cake ? "stopped before VeriPB and CakePB had checked the proof"
                       : "stopped before VeriPB had checked the proof");
  if (accepted && with_cake) log_.say("CakePB verified the proof");
}

void Run::write_figures(Answer answer) {
  statistics_.answer = answer;
  const std::uint64_t proof_bytes = files_->proof ? files_->proof->size() : 0;
  if (files_->proof) log_.say("proof: " + std::to_string(proof_bytes) + " bytes");
  log_.finished(statistics_);
  if (arguments_.verbosity >= 0 && !files_->occupy_standard_output) {
    console_ << closing_lines(arguments_, statistics_, proof_bytes, log_.seconds());
    console_.flush();
  }
  if (files_->statistics)
    write_statistics(statistics_, proof_bytes, *files_->statistics, linear_ ? &*linear_ : nullptr);
}

void Run::print_answer(Answer answer) {
  const Model* model = arguments_.print_model || arguments_.minisat() ? &model_ : nullptr;
  Omissions omissions;
  if (arguments_.partial_model) omissions.variables = unused_variables(input_, linear_);
  if (files_->result)
    write_result(answer, model, input_.variables, dialect(true), *files_->result, omissions);
  omissions.status = !arguments_.print_status;
  if (!files_->result || arguments_.minisat()) {
    status_is_out_ = true;
    write_result(answer, model, input_.variables, dialect(false), console_, omissions);
  }
}

void Run::report(Answer answer) {
  write_figures(answer);
  if (!status_is_out_) solution_ ? print_solution(answer) : print_answer(answer);
  if (log_.failed() || console_.failed())
    throw std::runtime_error("cannot write the standard output");
}

}  // namespace orbical
