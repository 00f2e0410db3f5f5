#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <deque>

#include "solver/library/instance.hpp"

namespace orbical::python {

/// An Instance for Python. Every call comes with the interpreter's lock held, and the long ones
/// give it up. Meanwhile any call but set_interrupted() is an error.
class Engine {
 public:
  explicit Engine(const std::string& options);

  /// Only before the first call.
  void set_options(const std::string& options);
  std::vector<std::string> warnings() const { return instance_.warnings(); }
  bool compresses() const { return instance_.options().compress; }

  /// A clause with a bad literal is not added at all. Returns its length.
  std::size_t add(pybind11::handle clause);
  /// Of conflicts and of decisions. A negative one leaves the options' limit.
  using Budgets = std::pair<std::int64_t, std::int64_t>;
  /// Returns 10, 20, or 0 if stopped.
  int solve(pybind11::handle assumptions, bool interruptible, Budgets budgets,
            bool handles_signals);
  int certify(pybind11::handle assumptions, const std::string& proof, const std::string& cnf,
              bool check, bool handles_signals);
  /// None if Ctrl-C came first, which is then raised.
  std::unique_ptr<Listing> begin_classes(pybind11::handle assumptions, const Instance::Shown& shown,
                                         const std::string& group, bool handles_signals);
  /// A solution and the number of its automorphisms, or none at the end or at a limit.
  std::optional<std::pair<std::vector<int>, std::string>> next_class(Listing& listing,
                                                                     bool handles_signals);
  void set_interrupted(bool interrupted) { interrupted_ = interrupted; }

  /// The model or the core of the last call. Unlike IPASIR's, they outlast new clauses.
  std::vector<int> witness();
  int variables() const { return variables_; }
  std::uint64_t clauses() const { return clauses_; }

 private:
  void require_idle() const;
  void prepare(pybind11::handle assumptions, bool interruptible, bool handles_signals);
  bool load();
  void search(Budgets budgets);
  bool should_stop();
  void guarded(const std::function<void()>& call);
  void unlocked(const std::function<void()>& call);

  Instance instance_;
  int variables_ = 0;
  std::uint64_t clauses_ = 0;
  /// Clauses, each ended by 0, that the next call will load: in one go, and without the lock.
  std::deque<int> waiting_;
  std::vector<int> spare_buffer_;

  Answer answer_ = Answer::kUnknown;
  std::vector<int> assumptions_;
  int solved_variables_ = 0;

  bool busy_ = false;
  /// Python runs signal handlers on its main thread only.
  bool handles_signals_ = false;
  bool interruptible_ = false;
  std::atomic<bool> interrupted_ = false;
  PyThreadState* thread_ = nullptr;
  std::chrono::steady_clock::time_point next_signal_check_;
  /// A signal handler has raised an exception, which waits in the interpreter.
  bool signalled_ = false;
};

}  // namespace orbical::python
