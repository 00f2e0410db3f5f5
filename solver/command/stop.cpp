#include "solver/command/stop.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>

namespace orbical {
namespace {

constexpr double kGraceSeconds = 0.5;
constexpr double kRetrySeconds = 0.01;
/// A reader of the proof may be slow, but one that takes nothing for this long has stalled.
constexpr int kMostRetries = 300;

// A signal handler can reach nothing but globals.
std::atomic<bool> stopping = false;
std::atomic<const std::vector<LastResort::Ending>*> last_resort = nullptr;
std::atomic<std::size_t> endings_done = 0;
std::atomic<int> retries = 0;

void set_timer(int which, double seconds) {
  constexpr double kMicroseconds = 1e6;
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(seconds);
  timer.it_value.tv_usec =
      static_cast<suseconds_t>((seconds - static_cast<double>(timer.it_value.tv_sec)) *
                               kMicroseconds) |
      1;
  setitimer(which, &timer, nullptr);
}

[[noreturn]] void exit_with_error() {
  constexpr std::string_view kMessage =
      "orbical: error: stopped, and cannot write the rest of the output\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(1);
}

/// Returns only if it should be tried again.
void end_now(const std::vector<LastResort::Ending>& endings) {
  if (++retries > kMostRetries) exit_with_error();
  // The timer runs on, and its handler nests, so even a write that blocks here comes to an end.
  set_timer(ITIMER_REAL, kRetrySeconds);
  for (; endings_done < endings.size(); ++endings_done) {
    const auto& [file, if_empty, text] = endings[endings_done];
    const OutputFile::Rescue outcome = file->rescue(if_empty, text);
    if (outcome == OutputFile::Rescue::kBusy) return;
    if (outcome == OutputFile::Rescue::kFailed) exit_with_error();
  }
  _exit(0);
}

void on_signal(int signal) {
  const int saved_errno = errno;
  if (!stopping.exchange(true)) {
    set_timer(ITIMER_REAL, kGraceSeconds);
  } else if (signal == SIGALRM) {
    const auto* const endings = last_resort.load();
    if (endings != nullptr) end_now(*endings);
  }
  errno = saved_errno;
}

}  // namespace

void watch_for_stop(double wall_seconds, double cpu_seconds) {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART | SA_NODEFER;
  for (const int signal : {SIGINT, SIGTERM, SIGXCPU, SIGALRM, SIGPROF})
    sigaction(signal, &action, nullptr);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  if (wall_seconds > 0) set_timer(ITIMER_REAL, wall_seconds);
  if (cpu_seconds > 0) set_timer(ITIMER_PROF, cpu_seconds);
}

bool stop_requested() { return stopping.load(std::memory_order_relaxed); }

LastResort::LastResort(std::vector<Ending> endings) : endings_(std::move(endings)) {
  last_resort = &endings_;
  if (stopping) set_timer(ITIMER_REAL, kGraceSeconds);
}

LastResort::~LastResort() { last_resort = nullptr; }

}  // namespace orbical
