// The members of Run for --all, --count, --keep=classes and --check-certificate.

#include "solver/command/classes/certificate_check.hpp"
#include "solver/command/classes/class_arguments.hpp"
#include "solver/command/classes/list_writer.hpp"
#include "solver/command/closing_lines.hpp"
#include "solver/command/linear/solution_lines.hpp"
#include "solver/command/run.hpp"
#include "solver/command/standard_streams.hpp"
#include "solver/command/statistics_file.hpp"
#include "solver/engine/dimacs_writer.hpp"
#include "solver/parallel/opening.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

constexpr std::string_view kNothingListed =
    "s UNKNOWN\nc classes at least 0\nc models at least 0\n";

constexpr std::string_view kOfLowerBound =
    "the group is only a lower bound, so a class may come twice; --symmetry-effort can raise it";

std::string describe_shown(std::span<const Var> shown) {
  constexpr std::size_t kLongestList = 200;
  std::string ranges = as_ranges(shown);
  if (ranges.size() > kLongestList)
    ranges.replace(ranges.rfind(',', kLongestList), ranges.size(), ",...");
  return "solutions are told apart by " + std::to_string(shown.size()) + " variables" +
         (shown.empty() ? "" : ": " + ranges);
}

std::string describe_order(const GroupOrder& order) {
  constexpr double kMostDigits = 40;
  return order.log10() < kMostDigits ? order.value().text() : format_group_order(order.log10());
}

/// A reader such as head may have had enough.
void close_unless_unread(OutputFile& out) try {
  out.close();
} catch (const std::system_error& error) {
  if (error.code() != std::errc::broken_pipe) throw;
}

void write_preprocessed(const ClassPlan& plan, Var variables, OutputFile& out) {
  Formula all = plan.formula.constraints();
  for (const auto& unit : plan.formula.units()) all.add({unit.literal});
  const Var highest = std::max(variables, all.max_var());
  write_dimacs(all, {highest, highest}, out, [&] { write_shown(plan.shown, out); });
}

/// Those that relax soft clauses, and those that an OPB file skips, are none of the user's.
void hide_others(const LinearInput& input, ClassRequest& request) {
  for (Var var = 1; var <= request.variables; ++var) {
    if (var > input.variables || !input.has(var)) request.hidden.push_back(var);
  }
  if (!request.shown || request.shown->empty()) return;
  if (request.shown->back() > input.variables) {
    throw UsageError("--show names the variable " + std::to_string(request.shown->back()) +
                     ", and the formula has " + std::to_string(input.variables));
  }
  std::erase_if(*request.shown, [&](Var var) { return !input.has(var); });
}

}  // namespace

Answer Run::work_on_classes() {
  const ClassArguments& classes = arguments_.classes;
  const auto stop = [] { return stop_requested(); };
  if (!classes.certificate.empty()) CertificatePaths{classes.certificate}.require_vacant();
  std::optional<TemporaryFolder> scratch;
  std::optional<CertificateWriter> certificate;
  std::optional<Listing> listing;
  statistics_.list.emplace();
  try {
    {
      const LastResort last_resort(*files_, {{&console_, "", kNothingListed}});
      if (!read_input()) throw Interrupted();
    }
    if (input_.cubes.size() > 0) throw UsageError("an input with cubes has no classes");
    if (const std::optional<Answer> answer = linear_ ? prepare_linear_list() : std::nullopt)
      return report_classes(*answer);
    input_.formula.raise_max_var(input_.variables);
    if (!classes.to_check.empty()) {
      const CheckedList checked =
          check_certificate({classes.to_check}, input_, veripb_, arguments_.check_with_cake, stop);
      log_.say(describe_shown(checked.shown));
      log_.say("the certificate holds, under a group of order " + describe_order(checked.order) +
               (checked.group_is_given ? ": the folder's generators"
                                       : ": all symmetries that keep those variables"));
      if (input_.shown && checked.shown != *input_.shown)
        warn("the certificate shows other variables than the input's own lines do");
      if (checked.figures.group_is_lower_bound) warn(kOfLowerBound);
      statistics_.list = checked.figures;
      return report_classes(checked.figures.classes > 0 ? Answer::kSatisfiable
                                                        : Answer::kUnsatisfiable);
    }
    ClassRequest request = request_of(classes, input_);
    if (linear_) hide_others(*linear_, request);
    if (arguments_.check || !classes.certificate.empty()) {
      certificate.emplace(CertificatePaths{classes.certificate.empty() ? scratch.emplace().path()
                                                                       : classes.certificate},
                          input_, arguments_.options);
    }
    StepListener no_proof;
    const CostClock::Span span(clock_, &statistics_.symmetry);
    ClassPlan plan = plan_classes(input_.formula, request, arguments_.options.breaking, stop,
                                  certificate ? certificate->steps() : no_proof);
    report_plan(plan);
    if (files_->preprocessed) {
      write_preprocessed(plan, input_.variables, *files_->preprocessed);
      return report_classes(Answer::kUnknown);
    }
    const std::size_t threads = affordable_threads(input_.formula, arguments_.parallel.threads);
    const auto solves_input = [this](const Model& model) {
      return !linear_ || (!linear_->problem.first_violated(model) &&
                          linear_->problem.cost(model) == optimum_.value_or(0));
    };
    listing.emplace(input_.formula, std::move(plan), arguments_.options,
                    Listing::Settings{threads, certificate.has_value(), solves_input});
  } catch (const Interrupted&) {
    return report_classes(Answer::kUnknown);
  }
  return report_classes(list_classes(*listing, certificate ? &*certificate : nullptr));
}

void Run::report_plan(const ClassPlan& plan) {
  const std::string group = arguments_.classes.group.value_or("all");
  if (const std::uint64_t lifted = plan.figures.lifted.encodings(); lifted > 0)
    log_.say("lifted " + std::to_string(lifted) + " counts out of their encodings");
  log_.say(describe_shown(plan.shown));
  log_.say("classes are under a group of order " + describe_order(plan.order()) + ": " +
           (group == "points"       ? "the relabellings of the table's points"
            : group != "all"        ? "the given generators"
            : plan.is_lower_bound   ? "some of the formula's symmetries"
            : plan.order().is_one() ? "no symmetry is used"
                                    : "all symmetries that keep those variables"));
  if (!plan.figures.table.name.empty()) log_.say("found a table: " + plan.figures.table.name);
  if (plan.is_lower_bound) warn(kOfLowerBound);
  const std::vector<Permutation> generators = plan.generators();
  statistics_.breaking = plan.figures;
  statistics_.log10_group_order = plan.order().log10();
  statistics_.generators = generators.size();
  statistics_.list->shown_variables = plan.shown.size();
  statistics_.list->group_is_lower_bound = plan.is_lower_bound;
  if (!files_->symmetries) return;
  for (const Permutation& generator : generators)
    (*files_->symmetries << generator.cycle_notation() << '\n').commit();
  files_->symmetries->close();
}

Answer Run::list_classes(Listing& listing, CertificateWriter* certificate) {
  const ClassArguments& classes = arguments_.classes;
  std::optional<OutputFile> standard_output;
  OutputFile& out = files_->result                ? *files_->result
                    : classes.list_stands_alone() ? standard_output.emplace("-")
                                                  : console_;
  std::optional<ListWriter> writer;
  if (!classes.only_counts && arguments_.print_model)
    writer.emplace(listing, classes.format.value_or(ClassArguments::Format::kLiterals), out,
                   linear_ ? &*linear_ : nullptr);
  const auto stop = [&] {
    log_.progress(listing.conflicts(), 0);
    return stop_requested() || log_.failed() || out.failed();
  };
  ClassFigures& figures = *statistics_.list;
  {
    const CostClock::Span span(clock_, &statistics_.search);
    while (listing.classes() != classes.most && !stop_requested() && !out.failed()) {
      if (!listing.is_ready()) out.flush();
      const std::optional<ListedClass> found = listing.next(stop);
      if (!found) break;
      if (writer) writer->write(*found);
      if (certificate != nullptr) certificate->add(*found);
    }
    &out == &console_ ? out.flush() : close_unless_unread(out);
  }
  figures.classes = listing.classes();
  figures.models = listing.models().text();
  figures.is_complete = listing.is_complete() && !out.failed();
  statistics_.learned_clauses = listing.conflicts();
  statistics_.found_clauses = listing.found_clauses();
  if (out.failed()) return Answer::kSatisfiable;
  if (certificate != nullptr) {
    const CostClock::Span span(clock_, &statistics_.check);
    const auto stop_check = [] { return stop_requested(); };
    try {
      if (!figures.is_complete || !certificate->finish(listing, stop_check)) throw Interrupted();
      if (arguments_.check) {
        const CheckedList checked = check_certificate(certificate->paths(), input_, veripb_,
                                                      arguments_.check_with_cake, stop_check);
        assert_invariant(checked.figures.models == figures.models,
                         "the check counts the same models");
        figures.is_certified = true;
        log_.say("VeriPB verified both proofs, and the list is complete");
        if (arguments_.check_with_cake) log_.say("CakePB verified both proofs");
      }
    } catch (const Interrupted&) {
      warn("each solution is checked, but the list has no certificate, as the run was cut short");
      figures.is_complete = figures.is_complete && !arguments_.check;
    }
  }
  if (figures.classes > 0) return Answer::kSatisfiable;
  return figures.is_complete ? Answer::kUnsatisfiable : Answer::kUnknown;
}

Answer Run::report_classes(Answer answer) {
  files_->require_finished_formulas();
  if (optimum_) answer = Answer::kOptimal;
  statistics_.answer = answer;
  const ClassFigures& figures = *statistics_.list;
  log_.finished(statistics_);
  if (files_->statistics)
    write_statistics(statistics_, 0, *files_->statistics, linear_ ? &*linear_ : nullptr);
  if (arguments_.verbosity >= 0 && !files_->occupy_standard_output)
    console_ << closing_lines(arguments_, statistics_, 0, log_.seconds());
  status_is_out_ = true;
  // The figures are the answer of --count, so only a list in another tool's format can silence
  // them.
  if (arguments_.verbosity >= 0 || !arguments_.classes.list_stands_alone()) {
    const std::string_view bound = figures.is_complete ? "" : "at least ";
    if (solution_ && solution_->answer() != Answer::kUnknown && !optimum_) {
      console_ << solution_->text(answer, false);
    } else if (arguments_.print_status) {
      console_ << status_line(answer, Dialect::kCompetition);
    }
    if (!files_->preprocessed) {
      console_ << "c classes " << bound << figures.classes << "\nc models " << bound
               << figures.models << '\n';
    }
  }
  close_unless_unread(console_);
  return answer;
}

}  // namespace orbical
