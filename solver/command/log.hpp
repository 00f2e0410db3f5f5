#pragma once

#include <chrono>
#include <memory>
#include <string>

#include "solver/engine/statistics.hpp"

namespace spdlog {
class logger;
}

namespace orbical {

/// The comment lines. They hold no user text, so they stay ASCII and never look like a status line.
class Log {
 public:
  explicit Log(int verbosity);
  Log(const Log&) = delete;
  Log& operator=(const Log&) = delete;
  ~Log();

  void say(const std::string& text);
  void parsed(const Statistics& statistics);
  void parsed(const Statistics& statistics, const std::string& format);
  /// One that has been proved. Of many in a row, it prints few.
  void bound(bool is_upper, const std::string& value);
  void group(const Group& group, std::uint64_t round);
  void broken(const StageFigures& figures, const Statistics& statistics);
  /// Cheap enough for every poll. It prints at growing intervals.
  void progress(std::uint64_t learned_clauses, std::uint64_t proof_bytes);
  void progress(const std::optional<BoundFigures>& bounds);
  void finished(const Statistics& statistics);
  /// Since the start.
  double seconds() const;
  /// A line could not be written.
  bool failed() const { return failed_; }

 private:
  bool progress_is_due();

  std::unique_ptr<spdlog::logger> logger_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_progress_ = 2;
  double next_bound_ = -1;
  bool failed_ = false;
};

}  // namespace orbical
