#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "solver/command/outputs.hpp"

namespace orbical {

/// Turns SIGINT, SIGTERM, SIGHUP, SIGXCPU and the time limits into stop_requested(). An ignored
/// SIGHUP stays so, and a limit of zero is none. A process whose output is still blocked some
/// seconds after a stop exits with an error. Also makes a closed pipe and a file-size limit fail
/// the write and not the process.
void watch_for_stop(double wall_seconds, double cpu_seconds);
bool stop_requested();
/// Forgets a stop and the time limits, for work that has to follow. A signal is then a new stop.
void resume_after_stop();

/// Not all work polls: a read can block, and CaDiCaL has long phases. While one of these lives, a
/// stop that goes unheeded for half a second makes the signal handler end the files and exit.
class LastResort {
 public:
  /// Written as by OutputFile::rescue, in order. All must outlive the LastResort.
  struct Ending {
    OutputFile* file;
    std::string_view if_empty;
    std::string_view text;
  };

  /// Called once, by the signal handler. It may change the texts, and returns the exit code.
  using Compose = std::function<int(std::span<Ending>)>;

  LastResort(const Outputs& files, std::vector<Ending> endings, Compose compose = {});
  LastResort(const LastResort&) = delete;
  LastResort& operator=(const LastResort&) = delete;
  ~LastResort();

  /// For a change to what `compose` reads. It is left out if the end has begun.
  void revise(const std::function<void()>& change);
  /// For the signal handler. Returns only if it should be tried again.
  void end_process() const;
  void remove_leftovers() const { files_.remove_leftovers(); }

 private:
  enum class State : std::uint8_t { kIdle, kBusy, kComposed };

  const Outputs& files_;
  Compose compose_;
  mutable std::vector<Ending> endings_;
  mutable std::atomic<State> state_ = State::kIdle;
  mutable int exit_code_ = 0;
};

}  // namespace orbical
