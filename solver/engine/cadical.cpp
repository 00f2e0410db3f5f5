#include "solver/engine/cadical.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <cstdio>
#include <exception>
#include <mutex>
#include <utility>

#include "solver/engine/cadical_feed.hpp"
#include "solver/engine/cadical_meter.hpp"
#include "solver/engine/cadical_propagator.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

#if defined(CADICAL_MAJOR) && CADICAL_MAJOR > 2
constexpr bool kCanAddVariables = true;
void declare_up_to(CaDiCaL::Solver& solver, Var highest) {
  solver.resize(static_cast<int>(highest));
}
#else
constexpr bool kCanAddVariables = false;
void declare_up_to(CaDiCaL::Solver& /*solver*/, Var /*highest*/) {}
#endif

void write_to(OutputFile& out, std::string_view bytes) { (out << bytes).commit(); }

/// The trail after propagating the assumptions. A template, as the versions differ in what they
/// have.
template <class Solver>
std::optional<std::vector<int>> trail_of_assumptions(Solver& solver) {
  std::vector<int> trail;
  if constexpr (requires { solver.implied(trail); }) {
    if (solver.propagate() == CaDiCaL::UNSATISFIABLE) return std::nullopt;
    solver.implied(trail);
    solver.reset_assumptions();
    return trail;
  } else if constexpr (requires { solver.get_entrailed_literals(trail); }) {
    // That would leave the last search's decisions on the trail.
    if (solver.get("ilb") != 0) throw std::runtime_error("propagation does not work with --ilb");
    if (solver.propagate() == CaDiCaL::UNSATISFIABLE) return std::nullopt;
    solver.reset_assumptions();
    solver.get_entrailed_literals(trail);
    return trail;
  } else {
    throw std::runtime_error("propagation needs CaDiCaL 2.1.3 or later");
  }
}

/// CaDiCaL's constructor and destructor write to global flags.
std::mutex& lifetime_mutex() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace

class Cadical::Parts final : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  bool terminate() override {
    if (!meter->poll()) return false;
    bool stop = false;
    call_back([&] {
      catch_up();
      stop = stop_requested && stop_requested();
    });
    was_terminated = stop || thrown;
    return was_terminated;
  }
  bool learning(int size) override {
    ++learned_clauses;
    meter->count_learned(size);
    return learn_callback && size <= longest_learned;
  }
  void learn(int lit) override {
    learned.push_back(lit == 0 ? 0 : variables.from_solver(lit).dimacs());
    if (lit != 0) return;
    const auto is_extension = [](int literal) {
      return CadicalVariables::is_extension(Lit::from_dimacs(literal));
    };
    if (std::ranges::none_of(learned, is_extension)) call_back([&] { learn_callback(learned); });
    learned.clear();
  }

  std::int64_t decisions_left() const {
    return has_spent_decisions ? 0 : left_of_limit(decisions, meter->decisions() - decided_before);
  }

  /// A callback's exception stops the search, and is thrown again outside CaDiCaL.
  template <class Call>
  void call_back(Call call) {
    try {
      if (!thrown) call();
    } catch (...) {
      thrown = std::current_exception();
    }
  }
  /// For the calls that allocate.
  template <class Call>
  void enter(Call call) {
    unsafe = true;
    call(*solver);
    unsafe = false;
    catch_up();
  }
  void catch_up() const {
    if (feed) feed->catch_up();
  }
  /// The solver's number for it. A new variable must not come in the middle of a clause.
  int declared(Lit lit) {
    if (lit.var() > variables.count()) {
      assert_invariant(!CadicalVariables::is_extension(lit),
                       "no caller has the solver's variables");
      declare_up_to(*solver, variables.grow(lit.var(), static_cast<Var>(solver->vars())));
    }
    return variables.to_solver(lit);
  }
  void rethrow() {
    if (thrown) std::rethrow_exception(std::exchange(thrown, nullptr));
  }

  std::exception_ptr thrown;
  /// An exception has passed through the solver, so any further use of it may abort.
  bool unsafe = false;

  std::function<bool()> stop_requested;
  LearnCallback learn_callback;
  int longest_learned = 0;
  int decisions = -1;
  /// Those that do not count against the limit.
  std::uint64_t decided_before = 0;
  bool has_spent_decisions = false;
  bool was_terminated = false;
  std::vector<int> learned;
  std::uint64_t learned_clauses = 0;
  std::optional<SearchMeter> meter;
  bool was_asked_to_factor = false;
  CadicalVariables variables;
  SearchProof* proof = nullptr;
  std::unique_ptr<ProofFeed> feed;
  std::optional<CadicalPropagator> propagator;
  Watcher* watcher = nullptr;
  CFile own_proof;
  std::unique_ptr<CaDiCaL::Solver> solver;
};

Cadical::Cadical(const CadicalOptions& options) : parts_(std::make_unique<Parts>()) {
  {
    const std::scoped_lock lock(lifetime_mutex());
    parts_->solver = std::make_unique<CaDiCaL::Solver>();
  }
  CaDiCaL::Solver& solver = *parts_->solver;
  if (kCanAddVariables) {
    solver.set("factor", 1);
    // Its first round would take seconds, and hardly polls, so other contenders would wait.
    solver.set("factoriniticks", 50);
  }
  const auto apply = [&](const std::string& setting) {
    solver.set_long_option(setting.c_str());
    if (setting.starts_with("--factor=")) parts_->was_asked_to_factor = true;
  };
  std::ranges::for_each(options.defaults, apply);
  // That one would only undo the defaults.
  if (options.configuration != "default") solver.configure(options.configuration.c_str());
  std::ranges::for_each(options.settings, apply);
  solver.set("quiet", 1);
  if (!kCanAddVariables) solver.set("factor", 0);
  if (options.optimisation_level > 0) solver.optimize(options.optimisation_level);
  // These two last for the first search only.
  solver.limit("preprocessing", options.preprocessing_rounds);
  solver.limit("localsearch", options.local_search_rounds);
  parts_->decisions = options.decisions;
  parts_->meter.emplace(solver);
  solver.connect_learner(parts_.get());
  solver.connect_terminator(parts_.get());
}

Cadical::~Cadical() {
  if (parts_->unsafe) {
    [[maybe_unused]] const auto* const abandoned = parts_->solver.release();
    return;
  }
  if (parts_->feed) parts_->feed->disconnect(*parts_->solver);
  const std::scoped_lock lock(lifetime_mutex());
  parts_->solver.reset();
}

std::string Cadical::version() { return CaDiCaL::Solver::version(); }

bool Cadical::can_add_variables() { return kCanAddVariables; }

bool Cadical::has_option(const std::string& name) {
  return CaDiCaL::Solver::is_valid_option(name.c_str());
}

bool Cadical::takes(const std::string& setting) {
  return CaDiCaL::Solver::is_valid_long_option(setting.c_str());
}

int Cadical::option(const char* name) const { return parts_->solver->get(name); }

void Cadical::trace(SearchProof& proof, Assumes assumes) {
  // With this, each call brings every eliminated clause back, as an assumption brings some.
  if (option("restoreall") > 1) assumes = Assumes::kLater;
  parts_->proof = &proof;
  parts_->feed = ProofFeed::connect(*parts_->solver, proof, assumes, parts_->variables);
}

void Cadical::trace(OutputFile& out, ProofFormat format, ClauseIndex input_clauses) {
  CaDiCaL::Solver& solver = *parts_->solver;
  solver.set("lrat", format == ProofFormat::kLrat ? 1 : 0);
  // It needs RAT steps, which many checkers of LRAT do not know.
  if (!parts_->was_asked_to_factor) solver.set("factor", 0);
  parts_->own_proof = stream_into<write_to>(out);
  solver.trace_proof(parts_->own_proof.get(), out.path().c_str());
  // LRAT numbers the input's clauses first, and only CaDiCaL's own parser can reserve those ids.
  std::string header = "p cnf 0 " + std::to_string(input_clauses) + "\n";
  const CFile stream(fmemopen(header.data(), header.size(), "r"));
  if (!stream) throw std::bad_alloc();
  int variables = 0;
  if (const char* error = solver.read_dimacs(stream.get(), "header", variables, 0))
    throw std::logic_error(error);
}

void Cadical::finish_own_proof() {
  parts_->solver->close_proof_trace();
  std::fflush(parts_->own_proof.get());
}

void Cadical::on_terminate(std::function<bool()> stop_requested) {
  parts_->stop_requested = std::move(stop_requested);
}

void Cadical::on_learn(int longest, LearnCallback callback) {
  parts_->longest_learned = longest;
  parts_->learn_callback = std::move(callback);
}

/// With chronological backtracking, the watcher would be told of most assignments many times.
CadicalOptions Cadical::for_watching(CadicalOptions options) {
  options.settings.emplace_back("--chrono=0");
  return options;
}

void Cadical::watch(Watcher& watcher) {
  parts_->watcher = &watcher;
  const std::vector<Lit> variables = watcher.variables();
  const auto ask = [parts = parts_.get(), &watcher](auto values, bool is_model) {
    Clause clause;
    parts->call_back([&] {
      const Clause objection = watcher.object_to(values, is_model);
      if (!objection.empty() && parts->proof != nullptr) {
        parts->catch_up();
        parts->proof->expect_found();
      }
      clause = objection;
    });
    return clause;
  };
  const Var highest = variables.empty() ? 0 : std::ranges::max(variables).var();
  parts_->enter([&](CaDiCaL::Solver& solver) {
    solver.connect_external_propagator(
        &parts_->propagator.emplace(parts_->variables, highest, ask));
    for (const Lit lit : variables) solver.add_observed_var(parts_->declared(Lit(lit.var())));
  });
}

void Cadical::add(Clause clause) {
  parts_->meter->count_clause();
  parts_->enter([&](CaDiCaL::Solver& solver) {
    if (!clause.empty()) parts_->declared(std::ranges::max(clause));
    for (const Lit lit : clause) solver.add(parts_->variables.to_solver(lit));
    solver.add(0);
  });
}

void Cadical::assume(Lit lit) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.assume(parts_->declared(lit)); });
}

void Cadical::set_phase(Lit lit) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.phase(parts_->declared(lit)); });
}

void Cadical::clear_phase(Var var) {
  if (var <= variables()) parts_->solver->unphase(parts_->variables.to_solver(Lit(var)));
}

void Cadical::freeze(Var var) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.freeze(parts_->declared(Lit(var))); });
}

std::optional<std::vector<Lit>> Cadical::propagate() {
  // A stop would cut the list short.
  auto stop_requested = std::exchange(parts_->stop_requested, nullptr);
  std::optional<std::vector<int>> trail;
  parts_->enter([&](CaDiCaL::Solver& solver) { trail = trail_of_assumptions(solver); });
  parts_->stop_requested = std::move(stop_requested);
  parts_->rethrow();
  if (!trail) return std::nullopt;
  std::vector<Lit> implied;
  for (const int literal : *trail) {
    const Lit lit = parts_->variables.from_solver(literal);
    if (!CadicalVariables::is_extension(lit) && !is_fixed(lit.var())) implied.push_back(lit);
  }
  return implied;
}

void Cadical::limit_decisions(int decisions) {
  parts_->decisions = decisions;
  parts_->has_spent_decisions = false;
}

Answer Cadical::solve(std::int64_t conflicts) {
  Answer answer = Answer::kUnknown;
  parts_->enter([&](CaDiCaL::Solver& solver) {
    if (conflicts >= 0)
      solver.limit("conflicts", static_cast<int>(std::min<std::int64_t>(conflicts, INT32_MAX)));
    const std::int64_t decisions = parts_->decisions_left();
    if (decisions >= 0) solver.limit("decisions", static_cast<int>(decisions));
    parts_->was_terminated = false;
    parts_->meter->begin_call();
    answer = static_cast<Answer>(solver.solve());
    parts_->meter->end_call();
    // Nothing else has ended the call, whatever the estimate says.
    if (decisions >= 0 && conflicts < 0 && answer == Answer::kUnknown && !parts_->was_terminated)
      parts_->has_spent_decisions = true;
    if (answer == Answer::kUnknown) solver.reset_assumptions();
  });
  parts_->rethrow();
  return answer;
}

bool Cadical::is_out_of_decisions() const { return parts_->decisions_left() == 0; }

void Cadical::renew_decisions() {
  parts_->decided_before = parts_->meter->decisions();
  parts_->has_spent_decisions = false;
}

Var Cadical::variables() const { return parts_->variables.count(); }

bool Cadical::is_fixed(Var var) const {
  return var <= variables() && parts_->solver->fixed(parts_->variables.to_solver(Lit(var))) != 0;
}

bool Cadical::value(Var var) {
  return var <= variables() && parts_->solver->val(parts_->variables.to_solver(Lit(var))) > 0;
}

bool Cadical::failed(Lit assumption) {
  if (assumption.var() > variables()) return false;
  const bool has_failed = parts_->solver->failed(parts_->variables.to_solver(assumption));
  parts_->catch_up();
  return has_failed;
}

Model Cadical::model(Var variables) {
  Model model(variables + std::size_t{1}, false);
  for (Var var = 1; var <= variables; ++var) model[var] = value(var);
  return model;
}

std::uint64_t Cadical::take_work() {
  const std::uint64_t work = parts_->meter->take_work();
  return work + (parts_->watcher != nullptr ? parts_->watcher->settle(work) : 0);
}

std::uint64_t Cadical::learned_clauses() const { return parts_->learned_clauses; }

}  // namespace orbical
