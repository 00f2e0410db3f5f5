#include "solver/command/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <system_error>

namespace orbical {
namespace {

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// Returns the end of a pipe that carries both of the child's output streams.
int spawn(std::vector<std::string> words, std::vector<std::string> defaults, pid_t& child) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) variables.push_back(*variable);
  for (std::string& variable : defaults) {
    if (std::getenv(variable.substr(0, variable.find('=')).c_str()) == nullptr)
      variables.push_back(variable.data());
  }
  variables.push_back(nullptr);
  const int error =
      posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), variables.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error == 0) return ends[0];
  close(ends[0]);
  throw std::system_error(error, std::generic_category(), "cannot run " + words[0]);
}

}  // namespace

std::optional<std::string> find_program(const std::string& name) {
  const std::string cargo = environment("CARGO_HOME");
  std::istringstream folders(environment("PATH") + ':' +
                             (cargo.empty() ? environment("HOME") + "/.cargo" : cargo) + "/bin");
  for (std::string path; std::getline(folders, path, ':');) {
    if (path.empty()) continue;
    path.append("/").append(name);
    std::error_code unknown;
    if (std::filesystem::is_regular_file(path, unknown) && access(path.c_str(), X_OK) == 0)
      return path;
  }
  return std::nullopt;
}

ChildResult run_child(std::vector<std::string> words, const std::function<bool()>& stop_requested,
                      std::vector<std::string> defaults) {
  constexpr int kPollMilliseconds = 50;
  pid_t child = 0;
  pollfd pipe{spawn(std::move(words), std::move(defaults), child), POLLIN, 0};
  ChildResult result;
  std::array<char, 4096> buffer{};
  while (!stop_requested || !stop_requested()) {
    if (poll(&pipe, 1, kPollMilliseconds) <= 0) continue;
    const ssize_t count = read(pipe.fd, buffer.data(), buffer.size());
    if (count <= 0) break;
    result.output.append(buffer.data(), static_cast<std::size_t>(count));
  }
  result.stopped = stop_requested && stop_requested();
  if (result.stopped) kill(child, SIGKILL);
  close(pipe.fd);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.succeeded = status == 0;
  if (WIFSIGNALED(status)) result.signal = WTERMSIG(status);
  if (WIFEXITED(status)) result.exit_code = WEXITSTATUS(status);
  return result;
}

}  // namespace orbical
