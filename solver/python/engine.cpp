#include "solver/python/engine.hpp"

#include <filesystem>
#include <set>

#include "solver/command/checker.hpp"

namespace orbical::python {
namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds kBetweenSignalChecks(50);

/// Takes whatever has __index__, such as NumPy's integers.
void read_literals(py::handle items, std::vector<int>& literals) {
  literals.clear();
  for (const py::handle item : items) {
    int overflow = 0;
    const long value = PyLong_AsLongAndOverflow(item.ptr(), &overflow);
    if (value == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
    if (overflow != 0 || value == 0 || value < -long{kMaxVariables} || value > kMaxVariables) {
      throw py::value_error("a literal is a nonzero integer of at most 250000000 in size, not " +
                            std::string(py::repr(item)));
    }
    literals.push_back(static_cast<int>(value));
  }
}

}  // namespace

Engine::Engine(const std::string& options) {
  set_options(options);
  instance_.set_terminate([this] { return should_stop(); });
}

void Engine::set_options(const std::string& options) {
  require_idle();
  guarded([&] { instance_.set_options(options.c_str()); });
}

void Engine::require_idle() const {
  if (busy_) throw std::runtime_error("the solver is busy with another call");
  if (instance_.is_broken()) {
    throw std::runtime_error(std::string("the solver is unusable after an earlier error: ") +
                             instance_.last_error());
  }
}

/// Lets the instance see an exception, which then goes on to Python.
void Engine::guarded(const std::function<void()>& call) {
  std::exception_ptr thrown;
  instance_.guarded([&] {
    try {
      call();
    } catch (...) {
      thrown = std::current_exception();
      throw;
    }
  });
  if (thrown) std::rethrow_exception(thrown);
}

/// No destructor takes the lock back: while Python shuts down, that ends the thread by unwinding.
void Engine::unlocked(const std::function<void()>& call) {
  busy_ = true;
  signalled_ = false;
  next_signal_check_ = std::chrono::steady_clock::now() + kBetweenSignalChecks;
  std::exception_ptr thrown;
  thread_ = PyEval_SaveThread();
  try {
    guarded(call);
  } catch (...) {
    thrown = std::current_exception();
  }
  PyEval_RestoreThread(thread_);
  busy_ = false;
  // Ctrl-C also ends VeriPB, which then seems to have failed.
  if (thrown && !signalled_) signalled_ = PyErr_CheckSignals() != 0;
  if (signalled_ || thrown) answer_ = Answer::kUnknown;
  if (signalled_) throw py::error_already_set();
  if (thrown) std::rethrow_exception(thrown);
}

bool Engine::should_stop() {
  const auto now = std::chrono::steady_clock::now();
  if (handles_signals_ && !signalled_ && now >= next_signal_check_) {
    next_signal_check_ = now + kBetweenSignalChecks;
    PyEval_RestoreThread(thread_);
    signalled_ = PyErr_CheckSignals() != 0;
    thread_ = PyEval_SaveThread();
  }
  return signalled_ || (interruptible_ && interrupted_);
}

std::size_t Engine::add(py::handle clause) {
  // A generator may run any code, another add() included.
  std::vector<int> literals = std::move(spare_buffer_);
  read_literals(clause, literals);
  require_idle();
  literals.push_back(0);
  waiting_.insert(waiting_.end(), literals.begin(), literals.end());
  for (const int literal : literals) variables_ = std::max(variables_, std::abs(literal));
  ++clauses_;
  spare_buffer_ = std::move(literals);
  return spare_buffer_.size() - 1;
}

void Engine::prepare(py::handle assumptions, bool interruptible, bool handles_signals) {
  std::vector<int> literals;
  read_literals(assumptions, literals);
  require_idle();
  for (const int literal : literals) variables_ = std::max(variables_, std::abs(literal));
  assumptions_ = std::move(literals);
  answer_ = Answer::kUnknown;
  solved_variables_ = variables_;
  interruptible_ = interruptible;
  handles_signals_ = handles_signals;
}

/// False if a stop came first.
bool Engine::load() {
  constexpr std::size_t kLiteralsPerPoll = 16384;
  for (; !waiting_.empty(); waiting_.pop_front()) {
    if (waiting_.size() % kLiteralsPerPoll == 0 && should_stop()) return false;
    instance_.add(waiting_.front());
  }
  return true;
}

void Engine::search(Budgets budgets) {
  instance_.limit_search(budgets.first, budgets.second);
  for (const int literal : assumptions_) instance_.assume(literal);
  answer_ = instance_.solve();
}

int Engine::solve(py::handle assumptions, bool interruptible, Budgets budgets,
                  bool handles_signals) {
  prepare(assumptions, interruptible, handles_signals);
  if (!interruptible || !interrupted_) {
    unlocked([&] {
      if (load()) search(budgets);
    });
  }
  return static_cast<int>(answer_);
}

int Engine::certify(py::handle assumptions, const std::string& proof, const std::string& cnf,
                    bool check, bool handles_signals) {
  prepare(assumptions, false, handles_signals);
  const std::string veripb = check ? find_veripb() : "";
  for (const std::string& path : {proof, cnf}) {
    if (path.find('\0') != std::string::npos) throw UsageError("a path has a null byte");
    if (check && (path == "-" || std::filesystem::is_other(path)))
      throw UsageError("cannot read '" + path + "' back: it is not a regular file");
  }
  unlocked([&] {
    if (!load()) return;
    instance_.trace_proof(proof.c_str(), cnf.c_str());
    search({-1, -1});
    if (check && answer_ != Answer::kUnknown &&
        !check_proof(veripb, cnf, proof, answer_, [this] { return should_stop(); })) {
      answer_ = Answer::kUnknown;
    }
  });
  return static_cast<int>(answer_);
}

std::unique_ptr<Listing> Engine::begin_classes(py::handle assumptions, const Instance::Shown& shown,
                                               const std::string& group, bool handles_signals) {
  prepare(assumptions, false, handles_signals);
  std::unique_ptr<Listing> listing;
  unlocked([&] {
    if (!load()) return;
    for (const int literal : assumptions_) instance_.assume(literal);
    listing = instance_.begin_listing(shown, group);
  });
  return listing;
}

std::optional<std::pair<std::vector<int>, std::string>> Engine::next_class(Listing& listing,
                                                                           bool handles_signals) {
  require_idle();
  interruptible_ = false;
  handles_signals_ = handles_signals;
  // A signal must not come between finding a class and handing it out.
  if (!listing.is_ready()) unlocked([&] { listing.prepare([this] { return should_stop(); }); });
  if (!listing.is_ready()) return std::nullopt;
  const ListedClass found = listing.next({}).value();
  return std::pair(found.dimacs(), listing.automorphisms_of(found).text());
}

std::vector<int> Engine::witness() {
  require_idle();
  std::vector<int> literals;
  if (answer_ == Answer::kSatisfiable) {
    for (int var = 1; var <= solved_variables_; ++var) literals.push_back(instance_.value(var));
  } else {
    std::set<int> seen;
    for (const int literal : assumptions_) {
      if (instance_.failed(literal) && seen.insert(literal).second) literals.push_back(literal);
    }
  }
  return literals;
}

}  // namespace orbical::python
