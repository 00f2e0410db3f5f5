#include "solver/engine/cadical.hpp"

#include <cadical.hpp>
#include <cmath>
#include <cstdio>
#include <exception>
#include <mutex>
#include <tracer.hpp>
#include <type_traits>
#include <utility>

namespace orbical {
namespace {

/// CaDiCaL tells nothing of its propagations. Its time fits a sum of conflicts, learned literals
/// and polls, times the root of the formula's size.
constexpr std::uint64_t kEffortPerConflict = 50;
constexpr std::uint64_t kEffortPerPoll = 15;
constexpr double kWorkPerEffort = 0.66;

template <class Id>
Id first_parameter(void (CaDiCaL::Tracer::*)(Id));
/// Unsigned in 2.1, signed from 2.2 on.
using ClauseId = decltype(first_parameter(&CaDiCaL::Tracer::strengthen));

/// No clause follows the first traced call, so only an assumption brings an eliminated one back.
class Tracer final : public CaDiCaL::Tracer {
 public:
  Tracer(SearchProof& proof, Cadical::Assumes assumes) : proof_(proof), assumes_(assumes) {}

  void add_original_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& clause,
                           bool restored) override {
    if (!restored) proof_.add_original(static_cast<SearchProof::SolverId>(id), clause.empty());
  }
#ifdef ORBICAL_TRACER_HAS_WITNESS
  void add_derived_clause(ClauseId id, bool /*redundant*/, int /*witness*/,
                          const std::vector<int>& clause,
                          const std::vector<ClauseId>& antecedents) override {
#else
  void add_derived_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& clause,
                          const std::vector<ClauseId>& antecedents) override {
#endif
    proof_.add_derived(static_cast<SearchProof::SolverId>(id), literals_of(clause),
                       ids_of(antecedents));
  }
  void delete_clause(ClauseId id, bool /*redundant*/, const std::vector<int>& /*clause*/) override {
    proof_.remove(static_cast<SearchProof::SolverId>(id));
  }
  void weaken_minus(ClauseId id, const std::vector<int>& /*clause*/) override {
    if (assumes_ == Cadical::Assumes::kLater) proof_.keep(static_cast<SearchProof::SolverId>(id));
  }
  void add_assumption_clause(ClauseId id, const std::vector<int>& clause,
                             const std::vector<ClauseId>& antecedents) override {
    proof_.add_derived(static_cast<SearchProof::SolverId>(id), literals_of(clause),
                       ids_of(antecedents));
  }
  SearchProof& proof() { return proof_; }

 private:
  Clause literals_of(const std::vector<int>& clause) {
    literals_.clear();
    for (const int literal : clause) literals_.push_back(Lit::from_dimacs(literal));
    return literals_;
  }
  std::span<const SearchProof::SolverId> ids_of(const std::vector<ClauseId>& antecedents) {
    ids_.assign(antecedents.begin(), antecedents.end());
    return ids_;
  }

  std::vector<Lit> literals_;
  std::vector<SearchProof::SolverId> ids_;
  SearchProof& proof_;
  Cadical::Assumes assumes_;
};

/// Keeps the values of the watched variables, and passes the watcher's clauses on.
class Propagator final : public CaDiCaL::ExternalPropagator {
 public:
  using Ask = std::function<Clause(std::span<const std::int8_t>, bool is_model)>;

  Propagator(Var highest, Ask ask) : values_(Lit(highest + 1).code(), 0), ask_(std::move(ask)) {}

  void notify_assignment(const std::vector<int>& literals) override {
    for (const int literal : literals) {
      const Lit lit = Lit::from_dimacs(literal);
      if (values_[lit.code()] != 0) continue;
      assign(lit, values_);
      trail_.push_back(lit);
      has_grown_ = true;
    }
  }
  void notify_new_decision_level() override { level_starts_.push_back(trail_.size()); }
  void notify_backtrack(std::size_t level) override {
    if (level >= level_starts_.size()) return;
    for (; trail_.size() > level_starts_[level]; trail_.pop_back())
      values_[trail_.back().code()] = values_[(~trail_.back()).code()] = 0;
    level_starts_.resize(level);
  }
  bool cb_check_found_model(const std::vector<int>& model) override {
    model_.assign(values_.size(), 0);
    for (const int literal : model) assign(Lit::from_dimacs(literal), model_);
    if (pending_.empty()) pending_ = ask_(model_, true);
    return pending_.empty();
  }
  bool cb_has_external_clause(bool& is_forgettable) override {
    is_forgettable = false;
    if (pending_.empty() && std::exchange(has_grown_, false)) pending_ = ask_(values_, false);
    return !pending_.empty();
  }
  int cb_add_external_clause_lit() override {
    if (pending_.empty()) return 0;
    return std::exchange(pending_, pending_.subspan(1)).front().dimacs();
  }

 private:
  static void assign(Lit lit, std::vector<std::int8_t>& values) {
    values[lit.code()] = 1;
    values[(~lit).code()] = -1;
  }

  std::vector<std::int8_t> values_;
  std::vector<std::int8_t> model_;
  std::vector<Lit> trail_;
  std::vector<std::size_t> level_starts_;
  bool has_grown_ = false;
  Clause pending_;
  Ask ask_;
};

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

File stream_into(OutputFile& out) {
  const auto write = [](void* cookie, const char* bytes, std::size_t size) {
    auto& file = *static_cast<OutputFile*>(cookie);
    (file << std::string_view(bytes, size)).commit();
    return static_cast<ssize_t>(size);
  };
  File stream(fopencookie(&out, "w", {nullptr, write, nullptr, nullptr}));
  if (!stream) throw std::bad_alloc();
  return stream;
}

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
    effort += kEffortPerPoll;
    estimate_decisions();
    bool stop = false;
    call_back([&] { stop = stop_requested && stop_requested(); });
    was_terminated = stop || thrown;
    return was_terminated;
  }
  bool learning(int size) override {
    ++learned_clauses;
    effort += kEffortPerConflict + static_cast<std::uint64_t>(size);
    return learn_callback && size <= longest_learned;
  }
  void learn(int lit) override {
    learned.push_back(lit);
    if (lit != 0) return;
    call_back([&] { learn_callback(learned); });
    learned.clear();
  }

  /// Those since the last poll, which CaDiCaL does not tell. It polls after a fixed number of
  /// steps, which are mostly decisions. Only a call's first poll can come late, and conflicts show
  /// that.
  void estimate_decisions() {
    const std::uint64_t conflicts =
        learned_clauses - std::exchange(learned_at_poll, learned_clauses);
    decisions_made += std::max(steps_per_poll, conflicts);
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
  }

  std::exception_ptr thrown;
  /// An exception has passed through the solver, so any further use of it may abort.
  bool unsafe = false;

  std::function<bool()> stop_requested;
  LearnCallback learn_callback;
  int longest_learned = 0;
  int decisions = -1;
  std::uint64_t decisions_made = 0;
  std::uint64_t steps_per_poll = 0;
  std::uint64_t learned_at_poll = 0;
  bool was_terminated = false;
  std::vector<int> learned;
  std::uint64_t learned_clauses = 0;
  std::uint64_t clauses = 0;
  std::uint64_t effort = 0;
  std::optional<Tracer> tracer;
  std::optional<Propagator> propagator;
  Watcher* watcher = nullptr;
  File own_proof;
  std::unique_ptr<CaDiCaL::Solver> solver;
};

Cadical::Cadical(const CadicalOptions& options) : parts_(std::make_unique<Parts>()) {
  {
    const std::scoped_lock lock(lifetime_mutex());
    parts_->solver = std::make_unique<CaDiCaL::Solver>();
  }
  CaDiCaL::Solver& solver = *parts_->solver;
  for (const std::string& setting : options.defaults) solver.set_long_option(setting.c_str());
  // That one would only undo the defaults.
  if (options.configuration != "default") solver.configure(options.configuration.c_str());
  for (const std::string& setting : options.settings) solver.set_long_option(setting.c_str());
  solver.set("quiet", 1);
  // Later versions can add variables of their own, which would collide with ours and the user's.
  solver.set("factor", 0);
  if (options.optimisation_level > 0) solver.optimize(options.optimisation_level);
  // These two last for the first search only.
  solver.limit("preprocessing", options.preprocessing_rounds);
  solver.limit("localsearch", options.local_search_rounds);
  parts_->decisions = options.decisions;
  parts_->steps_per_poll = static_cast<std::uint64_t>(solver.get("terminateint")) + 1;
  solver.connect_learner(parts_.get());
  solver.connect_terminator(parts_.get());
}

Cadical::~Cadical() {
  if (parts_->unsafe) {
    [[maybe_unused]] const auto* const abandoned = parts_->solver.release();
    return;
  }
  // CaDiCaL would delete a tracer that is still connected.
  if (parts_->tracer) parts_->solver->disconnect_proof_tracer(&*parts_->tracer);
  const std::scoped_lock lock(lifetime_mutex());
  parts_->solver.reset();
}

std::string Cadical::version() { return CaDiCaL::Solver::version(); }

bool Cadical::can_add_variables() { return false; }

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
  parts_->solver->connect_proof_tracer(&parts_->tracer.emplace(proof, assumes), true);
}

void Cadical::trace(OutputFile& out, ProofFormat format, ClauseIndex input_clauses) {
  CaDiCaL::Solver& solver = *parts_->solver;
  solver.set("lrat", format == ProofFormat::kLrat ? 1 : 0);
  parts_->own_proof = stream_into(out);
  solver.trace_proof(parts_->own_proof.get(), out.path().c_str());
  // LRAT numbers the input's clauses first, and only CaDiCaL's own parser can reserve those ids.
  std::string header = "p cnf 0 " + std::to_string(input_clauses) + "\n";
  const File stream(fmemopen(header.data(), header.size(), "r"));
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
    parts->call_back([&] { clause = watcher.object_to(values, is_model); });
    if (!clause.empty() && parts->tracer) parts->tracer->proof().expect_found();
    return clause;
  };
  const Var highest = variables.empty() ? 0 : std::ranges::max(variables).var();
  parts_->enter([&](CaDiCaL::Solver& solver) {
    solver.connect_external_propagator(&parts_->propagator.emplace(highest, ask));
    for (const Lit lit : variables) solver.add_observed_var(static_cast<int>(lit.var()));
  });
}

void Cadical::add(Clause clause) {
  ++parts_->clauses;
  parts_->enter([&](CaDiCaL::Solver& solver) {
    for (const Lit lit : clause) solver.add(lit.dimacs());
    solver.add(0);
  });
}

void Cadical::assume(Lit lit) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.assume(lit.dimacs()); });
}

void Cadical::set_phase(Lit lit) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.phase(lit.dimacs()); });
}

void Cadical::clear_phase(Var var) { parts_->solver->unphase(Lit(var).dimacs()); }

void Cadical::freeze(Var var) {
  parts_->enter([&](CaDiCaL::Solver& solver) { solver.freeze(Lit(var).dimacs()); });
}

std::optional<std::vector<Lit>> Cadical::propagate() {
  // A stop would cut the list short.
  auto stop_requested = std::exchange(parts_->stop_requested, nullptr);
  std::optional<std::vector<int>> trail;
  parts_->enter([&](CaDiCaL::Solver& solver) { trail = trail_of_assumptions(solver); });
  parts_->stop_requested = std::move(stop_requested);
  if (parts_->thrown) std::rethrow_exception(std::exchange(parts_->thrown, nullptr));
  if (!trail) return std::nullopt;
  std::vector<Lit> implied;
  for (const int literal : *trail) {
    if (parts_->solver->fixed(literal) == 0) implied.push_back(Lit::from_dimacs(literal));
  }
  return implied;
}

void Cadical::limit_decisions(int decisions) { parts_->decisions = decisions; }

Answer Cadical::solve(std::int64_t conflicts) {
  Answer answer = Answer::kUnknown;
  parts_->enter([&](CaDiCaL::Solver& solver) {
    if (conflicts >= 0)
      solver.limit("conflicts", static_cast<int>(std::min<std::int64_t>(conflicts, INT32_MAX)));
    const std::int64_t decisions = left_of_limit(parts_->decisions, parts_->decisions_made);
    if (decisions >= 0) solver.limit("decisions", static_cast<int>(decisions));
    parts_->was_terminated = false;
    answer = static_cast<Answer>(solver.solve());
    parts_->estimate_decisions();
    // Nothing else has ended the call, whatever the estimate says.
    if (decisions >= 0 && conflicts < 0 && answer == Answer::kUnknown && !parts_->was_terminated)
      parts_->decisions_made = static_cast<std::uint64_t>(parts_->decisions);
    if (answer == Answer::kUnknown) solver.reset_assumptions();
  });
  if (parts_->thrown) std::rethrow_exception(std::exchange(parts_->thrown, nullptr));
  return answer;
}

bool Cadical::is_out_of_decisions() const {
  return left_of_limit(parts_->decisions, parts_->decisions_made) == 0;
}

void Cadical::renew_decisions() { parts_->decisions_made = 0; }

Var Cadical::variables() const { return static_cast<Var>(parts_->solver->vars()); }

bool Cadical::is_fixed(Var var) const { return parts_->solver->fixed(Lit(var).dimacs()) != 0; }

bool Cadical::value(Var var) {
  return var <= variables() && parts_->solver->val(Lit(var).dimacs()) > 0;
}

bool Cadical::failed(Lit assumption) { return parts_->solver->failed(assumption.dimacs()); }

Model Cadical::model(Var variables) {
  Model model(variables + std::size_t{1}, false);
  for (Var var = 1; var <= variables; ++var) model[var] = value(var);
  return model;
}

std::uint64_t Cadical::take_work() {
  const auto work =
      static_cast<std::uint64_t>(kWorkPerEffort * std::sqrt(static_cast<double>(parts_->clauses)) *
                                 static_cast<double>(std::exchange(parts_->effort, 0)));
  return work + (parts_->watcher != nullptr ? parts_->watcher->settle(work) : 0);
}

std::uint64_t Cadical::learned_clauses() const { return parts_->learned_clauses; }

}  // namespace orbical
