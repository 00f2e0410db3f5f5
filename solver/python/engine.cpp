#include "solver/python/engine.hpp"

#include <filesystem>
#include <set>

#include "solver/command/checker.hpp"
#include "solver/python/numbers.hpp"

namespace orbical::python {
namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds kBetweenSignalChecks(50);

/// What VeriPB must say.
std::string verdict_on(const Bounds& bounds) {
  const bool is_refuted = bounds.answer == Answer::kUnsatisfiable;
  return "s VERIFIED BOUNDS " + (is_refuted ? "INF" : to_decimal(bounds.lower)) + " <= obj <= " +
         (is_refuted || bounds.answer == Answer::kUnknown ? "INF" : to_decimal(bounds.cost)) + '\n';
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

void Engine::count_variables(std::span<const int> literals) {
  for (const int literal : literals) variables_ = std::max(variables_, std::abs(literal));
}

void Engine::put_off(std::span<const int> literals, std::function<void(Instance&)> change) {
  require_idle();
  changes_.push_back(std::move(change));
  count_variables(literals);
}

std::size_t Engine::add(py::handle clause) {
  // A generator may run any code, another add() included.
  std::vector<int> literals = std::move(spare_buffer_);
  read_literals(clause, literals);
  require_idle();
  literals.push_back(0);
  waiting_.insert(waiting_.end(), literals.begin(), literals.end());
  count_variables(literals);
  ++clauses_;
  spare_buffer_ = std::move(literals);
  return spare_buffer_.size() - 1;
}

void Engine::prepare(py::handle assumptions, bool interruptible, bool handles_signals) {
  std::vector<int> literals = literals_of(assumptions);
  require_idle();
  count_variables(literals);
  witness_.reset();
  optimised_.reset();
  assumptions_ = std::move(literals);
  answer_ = Answer::kUnknown;
  solved_variables_ = variables_;
  interruptible_ = interruptible;
  handles_signals_ = handles_signals;
}

/// False if a stop came first.
bool Engine::load() {
  constexpr std::size_t kItemsPerPoll = 16384;
  // A first phase costs less before the clauses.
  for (; !changes_.empty(); changes_.pop_front()) {
    if (changes_.size() % kItemsPerPoll == 0 && should_stop()) return false;
    changes_.front()(instance_);
  }
  for (; !waiting_.empty(); waiting_.pop_front()) {
    if (waiting_.size() % kItemsPerPoll == 0 && should_stop()) return false;
    instance_.add(waiting_.front());
  }
  return true;
}

void Engine::begin_search(Budgets budgets) {
  instance_.limit_search(budgets.first, budgets.second);
  for (const int literal : assumptions_) instance_.assume(literal);
}

int Engine::solve(py::handle assumptions, bool interruptible, Budgets budgets,
                  bool handles_signals) {
  prepare(assumptions, interruptible, handles_signals);
  if (!interruptible || !interrupted_) {
    unlocked([&] {
      if (!load()) return;
      begin_search(budgets);
      answer_ = instance_.solve();
    });
  }
  return static_cast<int>(answer_);
}

std::string Engine::checker_for(const Certificate& certificate) {
  const bool is_checked = certificate.is_checked;
  std::string veripb = is_checked ? find_veripb() : "";
  for (const std::string& path : {certificate.proof, certificate.formula}) {
    if (path.find('\0') != std::string::npos) throw UsageError("a path has a null byte");
    if (is_checked && (path == "-" || std::filesystem::is_other(path)))
      throw UsageError("cannot read '" + path + "' back: it is not a regular file");
  }
  return veripb;
}

void Engine::trace(const Certificate& certificate) {
  instance_.trace_proof(certificate.proof.c_str(), certificate.formula.c_str());
}

void Engine::check(const std::string& veripb, const Certificate& certificate) {
  const bool is_opb = optimised_ || instance_.given().has_weights();
  const ProofCheck request{is_opb ? InputFormat::kOpb : InputFormat::kDimacs, certificate.formula,
                           certificate.proof,
                           optimised_ ? verdict_on(*optimised_) : verdict_for(answer_)};
  if (!run_veripb(veripb, request, "", [this] { return should_stop(); }))
    answer_ = Answer::kUnknown;
}

int Engine::certify(py::handle assumptions, const Certificate& certificate, bool handles_signals) {
  prepare(assumptions, false, handles_signals);
  const std::string veripb = checker_for(certificate);
  unlocked([&] {
    if (!load()) return;
    trace(certificate);
    begin_search({-1, -1});
    answer_ = instance_.solve();
    if (!veripb.empty() && answer_ != Answer::kUnknown) check(veripb, certificate);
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

const std::vector<int>& Engine::witness() {
  require_idle();
  if (witness_) return *witness_;
  std::vector<int> literals;
  if (answer_ == Answer::kSatisfiable || answer_ == Answer::kOptimal) {
    for (int var = 1; var <= solved_variables_; ++var) literals.push_back(instance_.value(var));
  } else {
    std::set<int> seen;
    for (const int literal : assumptions_) {
      if (instance_.failed(literal) && seen.insert(literal).second) literals.push_back(literal);
    }
  }
  return witness_.emplace(std::move(literals));
}

}  // namespace orbical::python
