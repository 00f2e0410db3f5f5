#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <deque>
#include <tuple>

#include "solver/library/instance.hpp"
#include "solver/python/unit_propagation.hpp"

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
  /// These change nothing if they refuse an argument. The relation is an orbical_relation.
  void add_weighted(pybind11::handle literals, pybind11::handle weights, int relation,
                    pybind11::handle bound);
  void set_objective(pybind11::handle literals, pybind11::handle weights,
                     pybind11::handle constant);
  void add_soft(pybind11::handle clause, pybind11::handle weight);
  void clear_costs();
  void set_phases(pybind11::handle literals);
  /// Whether there was no conflict, and the literals that were set.
  std::pair<bool, std::vector<int>> propagate(pybind11::handle assumptions, bool handles_signals);

  /// Of conflicts and of decisions. A negative one leaves the options' limit.
  using Budgets = std::pair<std::int64_t, std::int64_t>;
  /// Returns 10, 20, or 0 if stopped.
  int solve(pybind11::handle assumptions, bool interruptible, Budgets budgets,
            bool handles_signals);
  struct Certificate {
    std::string proof;
    std::string formula;
    bool is_checked = false;
  };
  int certify(pybind11::handle assumptions, const Certificate& certificate, bool handles_signals);
  /// The answer, the model, its cost, and the lower bound.
  using Report = std::tuple<int, std::vector<int>, pybind11::int_, pybind11::int_>;
  /// Returns true for a stop.
  using OnSolution = std::function<bool(const Report&)>;
  /// Returns 30, 20, or 10 or 0 if stopped.
  int optimise(pybind11::handle assumptions, Budgets budgets, const OnSolution& on_solution,
               const std::optional<Certificate>& certificate, bool handles_signals);
  /// If the last call was an optimisation, also one that a signal or its callback has ended.
  std::optional<Report> report() const;
  /// None if Ctrl-C came first, which is then raised.
  std::unique_ptr<Listing> begin_classes(pybind11::handle assumptions, const Instance::Shown& shown,
                                         const std::string& group, bool handles_signals);
  /// A solution and the number of its automorphisms, or none at the end or at a limit.
  std::optional<std::pair<std::vector<int>, std::string>> next_class(Listing& listing,
                                                                     bool handles_signals);
  void set_interrupted(bool interrupted) { interrupted_ = interrupted; }

  /// The model or the core of the last call. Unlike IPASIR's, they outlast new clauses.
  const std::vector<int>& witness();
  int variables() const { return variables_; }
  std::uint64_t clauses() const { return clauses_; }

 private:
  void require_idle() const;
  void prepare(pybind11::handle assumptions, bool interruptible, bool handles_signals);
  void count_variables(std::span<const int> literals);
  void put_off(std::span<const int> literals, std::function<void(Instance&)> change);
  bool load();
  void begin_search(Budgets budgets);
  /// The path of VeriPB, or "" if there is to be no check.
  static std::string checker_for(const Certificate& certificate);
  void trace(const Certificate& certificate);
  void check(const std::string& veripb, const Certificate& certificate);
  bool tell(const OnSolution& on_solution);
  bool should_stop();
  void guarded(const std::function<void()>& call);
  void unlocked(const std::function<void()>& call);

  Instance instance_;
  int variables_ = 0;
  std::uint64_t clauses_ = 0;
  /// Clauses, each ended by 0, that the next call will load: in one go, and without the lock.
  std::deque<int> waiting_;
  /// The same for all other changes.
  std::deque<std::function<void(Instance&)>> changes_;
  std::vector<int> spare_buffer_;
  UnitPropagation propagation_;

  Answer answer_ = Answer::kUnknown;
  std::vector<int> assumptions_;
  int solved_variables_ = 0;
  std::optional<std::vector<int>> witness_;
  std::optional<Bounds> optimised_;

  bool busy_ = false;
  /// Python runs signal handlers on its main thread only.
  bool handles_signals_ = false;
  bool interruptible_ = false;
  std::atomic<bool> interrupted_ = false;
  PyThreadState* thread_ = nullptr;
  std::chrono::steady_clock::time_point next_signal_check_;
  /// A signal handler or a callback has raised an exception, which waits in the interpreter.
  bool signalled_ = false;
};

}  // namespace orbical::python
