#pragma once

#include "solver/command/log.hpp"
#include "solver/command/outputs.hpp"
#include "solver/command/result.hpp"
#include "solver/command/stop.hpp"
#include "solver/engine/incremental.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

struct Bounds;
class CertificateWriter;
struct ClassPlan;
class LinearCheck;
class Listing;
class Opening;
class Optimiser;
class SolutionLines;
class SplitFolder;

/// One run of the command.
class Run {
 public:
  explicit Run(const Arguments& arguments);

  Answer execute();
  /// Removes the files that were never written, and the temporary ones.
  void release_files() { files_.reset(); }
  /// After execute() has run out of memory or disk. In shortage.cpp.
  void report_unknown() noexcept;
  /// After execute() has refused an OPB file. In shortage.cpp.
  void report_unsupported() noexcept;

 private:
  std::vector<LastResort::Ending> endings();
  Answer work_on_input();
  bool read_input();
  Answer solve();
  void explain();
  ScheduleHooks hooks();
  Answer certify(Answer answer);
  Answer have_checked(Answer answer);
  void log_check(bool accepted);
  void report(Answer answer);
  void print_answer(Answer answer);
  void write_figures(Answer answer);
  void rescue_answer(std::string_view of_file, std::string_view of_console) noexcept;
  bool should_stop();
  Dialect dialect(bool of_file) const;

  // In parallel_run.cpp.
  Answer solve_on_threads();
  void conclude_threads(Answer answer);
  /// As check_proof, for a run on threads or from a split folder.
  bool check_in_parts(Answer answer);
  void report_symmetries();
  Answer work_in_folder();
  bool split();
  bool conquer(const SplitFolder& folder);
  Answer join(const SplitFolder& folder);

  // In linear/linear_explanation.cpp.
  void finish_linear_stage();
  void explain_linear();

  // In linear/linear_run.cpp.
  void accept_linear(LinearInput read);
  Answer solve_linear();
  void guard_solution(std::optional<LastResort>& last_resort);
  const Bounds& optimise(LastResort& last_resort);
  /// Puts its counts into `input_`, and returns an answer where that leaves nothing to list.
  std::optional<Answer> prepare_linear_list();
  OutputFile& answer_file();
  bool has_result_file() const;
  void print_solution(Answer answer);

  // In classes/class_run.cpp.
  Answer work_on_classes();
  Answer list_classes(Listing& listing, CertificateWriter* certificate);
  void report_plan(const ClassPlan& plan);
  Answer report_classes(Answer answer);

  const Arguments& arguments_;
  std::optional<Outputs> files_;
  /// For the status and the model.
  OutputFile console_;
  Log log_;
  std::string veripb_;
  Statistics statistics_;
  CostClock clock_;
  Dimacs input_;
  /// If there is one, `input_` has only the number of variables, or the counts for a list.
  std::optional<LinearInput> linear_;
  std::shared_ptr<LinearCheck> linear_check_;
  std::shared_ptr<Optimiser> optimiser_;
  /// For OPB and WCNF.
  std::shared_ptr<SolutionLines> solution_;
  /// Of a list.
  std::optional<Wide> optimum_;
  std::optional<Schedule> schedule_;
  std::optional<IncrementalSolver> incremental_;
  std::shared_ptr<Opening> opening_;
  Model model_;
  /// Then it has had the `o` lines already.
  bool result_shares_console_ =
      OutputFile::is_standard_output(arguments_.result) && !files_->occupy_standard_output;
  bool status_is_out_ = false;
  bool stage_has_run_ = false;
};

}  // namespace orbical
