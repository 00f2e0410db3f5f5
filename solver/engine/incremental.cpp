#include "solver/engine/incremental.hpp"

#include "solver/engine/dimacs_writer.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kDefaultDelay = 2000;
constexpr std::int64_t kLongestDelay = 1'000'000'000;

/// Appends the assumptions as units for as long as it lives.
class AssumedUnits {
 public:
  AssumedUnits(Formula& formula, Clause assumptions) : formula_(formula), clauses_(formula.size()) {
    for (const Lit lit : assumptions) formula.add({lit});
  }
  AssumedUnits(const AssumedUnits&) = delete;
  AssumedUnits& operator=(const AssumedUnits&) = delete;
  ~AssumedUnits() { formula_.truncate(clauses_); }

 private:
  Formula& formula_;
  ClauseIndex clauses_;
};

}  // namespace

IncrementalSolver::IncrementalSolver(Options options)
    : options_(std::move(options)),
      main_(std::in_place, options_.cadical),
      delay_(options_.symmetry_delay.value_or(kDefaultDelay)) {}

void IncrementalSolver::add(Clause clause) {
  answer_ = Answer::kUnknown;
  given_.clauses.add(clause);
  main_->add(clause);
}

/// CaDiCaL's first guesses at a model ignore phases, and its first decisions are on the latest
/// variables, which are the encodings'. Only a new solver can be told otherwise.
void IncrementalSolver::set_phase(Lit lit) {
  answer_ = Answer::kUnknown;
  if (phases_.empty()) {
    CadicalOptions options = options_.cadical;
    options.settings.insert(options.settings.end(), {"--lucky=0", "--reverse=1"});
    main_.emplace(options).on_learn(longest_learned_, learn_);
    encoded_ = 0;
    for (ClauseIndex index = 0; index < clauses().size(); ++index) main_->add(clauses()[index]);
  }
  phases_[lit.var()] = lit;
  main_->set_phase(lit);
}

/// In a search, a decision on an encoding's variable can still overrule them.
bool IncrementalSolver::phases_extend_to_model() {
  constexpr std::int64_t kConflicts = 10;
  if (phases_.empty()) return false;
  std::map<Var, Lit> open = phases_;
  for (const Lit lit : assumptions_) open.erase(lit.var());
  std::vector<Lit> wishes;
  wishes.reserve(open.size());
  for (const auto& [var, lit] : open) wishes.push_back(lit);
  const Answer answer = search_main(kConflicts, wishes);
  main_->cadical().renew_decisions();
  return answer == Answer::kSatisfiable;
}

void IncrementalSolver::on_terminate(std::function<bool()> stop_requested) {
  stop_requested_ = std::move(stop_requested);
}

bool IncrementalSolver::should_stop() {
  interrupted_ = interrupted_ || (stop_requested_ && stop_requested_());
  return interrupted_;
}

void IncrementalSolver::begin_call(Clause assumptions) {
  assumptions_.assign(assumptions.begin(), assumptions.end());
  answer_ = Answer::kUnknown;
  interrupted_ = from_schedule_ = false;
  main_->cadical().renew_decisions();
}

Answer IncrementalSolver::solve(Clause assumptions, OutputFile* proof, OutputFile* formula) {
  begin_call(assumptions);
  const bool has_weights = given_.has_weights();
  if (proof != nullptr && has_weights) {
    const OptimiserHooks hooks{{[this] { return should_stop(); }, {}, {}}};
    return answer_ = run_optimiser(Goal::kSolve, options_, hooks, proof, formula).answer;
  }
  if (proof != nullptr) return answer_ = search_certified(*proof, *formula);
  if (phases_extend_to_model()) return answer_ = Answer::kSatisfiable;
  const std::int64_t limit = options_.conflicts;
  if (options_.breaking.mode == SymmetryMode::kOff || (delay_ > 0 && limit >= 0 && limit <= delay_))
    return answer_ = search_main(limit);
  if (delay_ > 0) {
    answer_ = search_main(delay_);
    if (answer_ != Answer::kUnknown || interrupted_ || main_->cadical().is_out_of_decisions())
      return answer_;
  }
  const std::int64_t left = limit < 0 ? limit : limit - delay_;
  answer_ = has_weights ? search_weighted(left) : search_scheduled(left);
  if (statistics_.source == Source::kUnbroken && !interrupted_)
    delay_ = std::min(2 * delay_, kLongestDelay);
  return answer_;
}

Answer IncrementalSolver::search_main(std::int64_t conflicts, Clause wishes) {
  Cadical& solver = main_->cadical();
  solver.on_terminate([this] { return should_stop(); });
  if (!encode_new_constraints()) return Answer::kUnknown;
  for (const Lit lit : main_->inside(assumptions_)) solver.assume(lit);
  for (const Lit lit : main_->inside(wishes)) solver.assume(lit);
  const Answer answer = solver.solve(conflicts);
  if (answer == Answer::kSatisfiable) require_weights_to_hold();
  return answer;
}

Answer IncrementalSolver::search_scheduled(std::int64_t conflicts) {
  const AssumedUnits units(given_.clauses, assumptions_);
  Options options = options_;
  options.conflicts = conflicts;
  Schedule schedule({given_.clauses, given_.clauses.max_var()}, options,
                    {[this] { return should_stop(); }, {}, {}}, statistics_ = {},
                    [this](Race& race) {
                      return lineup_beside(race, main_->cadical(), main_->inside(assumptions_));
                    });
  const Answer answer = schedule.run();
  return schedule.source() == Source::kUnbroken ? answer : adopt(answer, schedule);
}

Answer IncrementalSolver::search_certified(OutputFile& proof, OutputFile& cnf) {
  const AssumedUnits units(given_.clauses, assumptions_);
  write_dimacs(given_.clauses, {given_.clauses.max_var(), given_.clauses.max_var()}, cnf);
  // The delay is for the lasting solver, which has no part in this call.
  Options options = options_;
  if (options.symmetry_delay > 0) options.symmetry_delay.reset();
  Schedule schedule({given_.clauses, given_.clauses.max_var(), &proof}, options,
                    {[this] { return should_stop(); }, {}, {}}, statistics_ = {});
  const Answer answer = schedule.run();
  schedule.conclude(answer);
  return adopt(answer, schedule);
}

/// Counting knows which clauses it used.
Answer IncrementalSolver::adopt(Answer answer, Schedule& schedule) {
  from_schedule_ = true;
  model_ = schedule.model();
  core_.clear();
  if (answer != Answer::kUnsatisfiable) return answer;
  std::vector<bool> occurs(given_.clauses.code_count(), false);
  for (const Lit lit : given_.clauses.literals()) occurs[lit.code()] = true;
  const auto used = assumptions_.empty() ? std::nullopt : schedule.core();
  const std::size_t first_unit = given_.clauses.size() - assumptions_.size();
  adopt_core(occurs, [&](std::size_t at) {
    return !used || std::ranges::binary_search(*used, static_cast<ClauseIndex>(first_unit + at));
  });
  return answer;
}

/// The breaking may rest on any assumption, so all that were used count as failed, but those whose
/// negation occurs nowhere: making such a literal true falsifies nothing.
void IncrementalSolver::adopt_core(const std::vector<bool>& occurs,
                                   const std::function<bool(std::size_t)>& is_used) {
  std::vector<Lit> learned;
  for (std::size_t at = 0; at < assumptions_.size(); ++at) {
    const Lit lit = assumptions_[at];
    if (!is_used(at) || !occurs[(~lit).code()]) continue;
    core_.push_back(lit);
    learned.push_back(~lit);
  }
  std::ranges::sort(core_);
  main_->add(learned);
}

bool IncrementalSolver::value(Var var) {
  if (answer_ != Answer::kSatisfiable) return false;
  return from_schedule_ ? is_true(Lit(var), model_) : main_->value(var);
}

bool IncrementalSolver::failed(Lit assumption) {
  if (answer_ != Answer::kUnsatisfiable) return false;
  if (from_schedule_) return std::ranges::binary_search(core_, assumption);
  return main_->failed(assumption);
}

}  // namespace orbical
