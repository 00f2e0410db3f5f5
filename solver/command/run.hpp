#pragma once

#include "solver/command/log.hpp"
#include "solver/command/outputs.hpp"
#include "solver/command/result.hpp"
#include "solver/command/stop.hpp"
#include "solver/engine/incremental.hpp"

namespace orbical {

/// One run of the command.
class Run {
 public:
  explicit Run(const Arguments& arguments);

  Answer execute();
  /// Removes the files that were never written, and the temporary ones.
  void release_files() { files_.reset(); }

 private:
  std::vector<LastResort::Ending> endings();
  bool read_input();
  Answer solve();
  ScheduleHooks hooks();
  Answer certify(Answer answer);
  void report(Answer answer);
  bool should_stop();
  Dialect dialect(bool of_file) const;

  const Arguments& arguments_;
  std::optional<Outputs> files_;
  /// For the status and the model.
  OutputFile console_;
  Log log_;
  std::string veripb_;
  Statistics statistics_;
  StageClock clock_;
  Dimacs input_;
  std::optional<Schedule> schedule_;
  std::optional<IncrementalSolver> incremental_;
  Model model_;
};

}  // namespace orbical
