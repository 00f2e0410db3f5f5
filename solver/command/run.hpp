#pragma once

#include "solver/command/log.hpp"
#include "solver/command/outputs.hpp"
#include "solver/command/result.hpp"
#include "solver/command/stop.hpp"
#include "solver/engine/incremental.hpp"

namespace orbical {

class CertificateWriter;
struct ClassPlan;
class Listing;
class Opening;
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

 private:
  std::vector<LastResort::Ending> endings();
  Answer work_on_input();
  bool read_input();
  Answer solve();
  void explain();
  ScheduleHooks hooks();
  Answer certify(Answer answer);
  Answer have_checked(Answer answer);
  void report(Answer answer);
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
  std::optional<Schedule> schedule_;
  std::optional<IncrementalSolver> incremental_;
  std::shared_ptr<Opening> opening_;
  Model model_;
  bool status_is_out_ = false;
  bool stage_has_run_ = false;
};

}  // namespace orbical
