#include "solver/command/stop.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>

#include "solver/command/standard_streams.hpp"

namespace orbical {
namespace {

constexpr double kGraceSeconds = 0.5;
constexpr double kRetrySeconds = 0.01;
/// A reader of the proof may be slow, but one that takes nothing for this long has stalled.
constexpr int kMostRetries = 300;

// A signal handler can reach nothing but globals.
std::atomic<bool> stopping = false;
std::atomic<const LastResort*> living_resort = nullptr;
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

[[noreturn]] void exit_now(int exit_code) {
  if (const LastResort* const active = living_resort) active->remove_leftovers();
  _exit(exit_code);
}

[[noreturn]] void exit_unfinished(std::string_view what) {
  print_diagnostic("orbical: error: stopped before writing all of ", what);
  exit_now(1);
}

void on_signal(int signal) {
  const int saved_errno = errno;
  if (!stopping.exchange(true)) {
    set_timer(ITIMER_REAL, kGraceSeconds);
  } else if (signal == SIGALRM) {
    if (++retries > kMostRetries) exit_unfinished("the output");
    // The timer runs on, and its handler nests, so even a write that blocks here comes to an end.
    set_timer(ITIMER_REAL, kRetrySeconds);
    if (const LastResort* const active = living_resort) active->end_process();
  }
  errno = saved_errno;
}

}  // namespace

void watch_for_stop(double wall_seconds, double cpu_seconds) {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART | SA_NODEFER;
  // A script's "&" ignores SIGINT without anyone's asking. Only nohup is a choice.
  for (const int signal : {SIGINT, SIGTERM, SIGXCPU}) sigaction(signal, &action, nullptr);
  struct sigaction hang_up {};
  sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  // The timers are this program's own, whatever it has inherited. Ignoring drops what is pending.
  sigset_t timers;
  sigemptyset(&timers);
  for (const int signal : {SIGALRM, SIGPROF}) {
    std::signal(signal, SIG_IGN);
    sigaction(signal, &action, nullptr);
    sigaddset(&timers, signal);
  }
  pthread_sigmask(SIG_UNBLOCK, &timers, nullptr);
  // While this is ignored, a child's exit code is lost.
  std::signal(SIGCHLD, SIG_DFL);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  if (wall_seconds > 0) set_timer(ITIMER_REAL, wall_seconds);
  if (cpu_seconds > 0) set_timer(ITIMER_PROF, cpu_seconds);
}

bool stop_requested() { return stopping.load(std::memory_order_relaxed); }

void resume_after_stop() {
  struct sigaction action {};
  sigaction(SIGTERM, nullptr, &action);
  for (const auto& [timer, signal] :
       {std::pair(ITIMER_REAL, SIGALRM), std::pair(ITIMER_PROF, SIGPROF)}) {
    std::signal(signal, SIG_IGN);
    const itimerval off{};
    setitimer(timer, &off, nullptr);
    sigaction(signal, &action, nullptr);
  }
  retries = 0;
  stopping = false;
}

LastResort::LastResort(const Outputs& files, std::vector<Ending> endings, Compose compose)
    : files_(files), compose_(std::move(compose)), endings_(std::move(endings)) {
  living_resort = this;
  if (stopping) set_timer(ITIMER_REAL, kGraceSeconds);
}

LastResort::~LastResort() { living_resort = nullptr; }

void LastResort::revise(const std::function<void()>& change) {
  if (State idle = State::kIdle; !state_.compare_exchange_strong(idle, State::kBusy)) return;
  try {
    change();
  } catch (...) {
    state_ = State::kIdle;
    throw;
  }
  state_ = State::kIdle;
}

void LastResort::end_process() const {
  if (State idle = State::kIdle; state_.compare_exchange_strong(idle, State::kBusy)) {
    if (compose_) exit_code_ = compose_(endings_);
    state_ = State::kComposed;
  }
  if (state_ != State::kComposed) return;
  if (const OutputFile* const formula = files_.unfinished_formula())
    exit_unfinished(formula->path());
  for (; endings_done < endings_.size(); ++endings_done) {
    const auto& [file, if_empty, text] = endings_[endings_done];
    const OutputFile::Rescue outcome = file->rescue(if_empty, text);
    if (outcome == OutputFile::Rescue::kBusy) return;
    if (outcome == OutputFile::Rescue::kFailed) exit_unfinished(file->path());
  }
  exit_now(exit_code_);
}

}  // namespace orbical
