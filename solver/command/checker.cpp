#include "solver/command/checker.hpp"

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

#include "solver/command/stop.hpp"

namespace orbical {
namespace {

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// Returns the end of a pipe that carries both of the child's output streams.
int spawn(std::vector<std::string> words, pid_t& child) {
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
  const int error = posix_spawn(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error == 0) return ends[0];
  close(ends[0]);
  throw std::system_error(error, std::generic_category(), "cannot run " + words[0]);
}

std::string read_until_end_or_stop(int descriptor) {
  constexpr int kPollMilliseconds = 50;
  std::string output;
  std::array<char, 4096> buffer{};
  while (!stop_requested()) {
    pollfd waiting{descriptor, POLLIN, 0};
    if (poll(&waiting, 1, kPollMilliseconds) <= 0) continue;
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count <= 0) break;
    output.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return output;
}

}  // namespace

std::string find_veripb() {
  const std::string cargo = environment("CARGO_HOME");
  std::istringstream folders(environment("PATH") + ':' +
                             (cargo.empty() ? environment("HOME") + "/.cargo" : cargo) + "/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::string path = folder + "/veripb";
    if (!folder.empty() && access(path.c_str(), X_OK) == 0) return path;
  }
  throw std::runtime_error(
      "--check needs veripb on the PATH: cargo install veripb --version 3.0.2 --locked");
}

bool check_proof(const std::string& veripb, const std::string& cnf, const std::string& proof,
                 Answer answer) {
  pid_t child = 0;
  const int descriptor = spawn(
      {veripb, "--cnf", std::filesystem::absolute(cnf), std::filesystem::absolute(proof)}, child);
  const std::string output = read_until_end_or_stop(descriptor);
  const bool stopped = stop_requested();
  if (stopped) kill(child, SIGKILL);
  close(descriptor);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (stopped) return false;
  const char* verdict =
      answer == Answer::kUnsatisfiable ? "s VERIFIED UNSATISFIABLE" : "s VERIFIED";
  if (status != 0 || output.find(verdict) == std::string::npos) {
    throw std::runtime_error("VeriPB rejected the proof:\n" + output);
  }
  return true;
}

}  // namespace orbical
