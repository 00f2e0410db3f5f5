#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace orbical {

/// Looks on the PATH, and where cargo installs.
std::optional<std::string> find_program(const std::string& name);

struct ChildResult {
  /// Both of its output streams.
  std::string output;
  bool succeeded = false;
  bool stopped = false;
  /// The signal that ended it, or else 0 and its exit code.
  int signal = 0;
  int exit_code = 0;
};

/// Runs the program at the path words[0], with no shell. It is killed when a stop is requested.
/// The `defaults`, each NAME=VALUE, are for variables that the environment lacks.
ChildResult run_child(std::vector<std::string> words, const std::function<bool()>& stop_requested,
                      std::vector<std::string> defaults = {});

}  // namespace orbical
