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
      main_(options_.cadical),
      delay_(options_.symmetry_delay.value_or(kDefaultDelay)) {}

void IncrementalSolver::add(Clause clause) {
  answer_ = Answer::kUnknown;
  clauses_.add(clause);
  main_.add(clause);
}

void IncrementalSolver::on_terminate(std::function<bool()> stop_requested) {
  stop_requested_ = std::move(stop_requested);
}

bool IncrementalSolver::should_stop() {
  interrupted_ = interrupted_ || (stop_requested_ && stop_requested_());
  return interrupted_;
}

Answer IncrementalSolver::solve(Clause assumptions, OutputFile* proof, OutputFile* cnf) {
  assumptions_.assign(assumptions.begin(), assumptions.end());
  answer_ = Answer::kUnknown;
  interrupted_ = from_schedule_ = false;
  main_.renew_decisions();
  if (proof != nullptr) return answer_ = search_certified(*proof, *cnf);
  const std::int64_t limit = options_.conflicts;
  if (options_.breaking.mode == SymmetryMode::kOff || (delay_ > 0 && limit >= 0 && limit <= delay_))
    return answer_ = search_main(limit);
  if (delay_ > 0) {
    answer_ = search_main(delay_);
    if (answer_ != Answer::kUnknown || interrupted_ || main_.is_out_of_decisions()) return answer_;
  }
  answer_ = search_scheduled(limit < 0 ? limit : limit - delay_);
  if (!from_schedule_ && !interrupted_) delay_ = std::min(2 * delay_, kLongestDelay);
  return answer_;
}

Answer IncrementalSolver::search_main(std::int64_t conflicts) {
  main_.on_terminate([this] { return should_stop(); });
  for (const Lit lit : assumptions_) main_.assume(lit);
  return main_.solve(conflicts);
}

Answer IncrementalSolver::search_scheduled(std::int64_t conflicts) {
  const AssumedUnits units(clauses_, assumptions_);
  Options options = options_;
  options.conflicts = conflicts;
  Schedule schedule({clauses_, clauses_.max_var()}, options,
                    {[this] { return should_stop(); }, {}, {}}, statistics_ = {},
                    [this](Race& race) { return lineup_beside(race, main_, assumptions_); });
  const Answer answer = schedule.run();
  return schedule.source() == Source::kUnbroken ? answer : adopt(answer, schedule);
}

Answer IncrementalSolver::search_certified(OutputFile& proof, OutputFile& cnf) {
  const AssumedUnits units(clauses_, assumptions_);
  write_dimacs(clauses_, {clauses_.max_var(), clauses_.max_var()}, cnf);
  // The delay is for the lasting solver, which has no part in this call.
  Options options = options_;
  if (options.symmetry_delay > 0) options.symmetry_delay.reset();
  Schedule schedule({clauses_, clauses_.max_var(), &proof}, options,
                    {[this] { return should_stop(); }, {}, {}}, statistics_ = {});
  const Answer answer = schedule.run();
  schedule.conclude(answer);
  return adopt(answer, schedule);
}

/// The breaking may rest on any assumption, so all count as failed but those whose negation occurs
/// nowhere: making such a literal true falsifies nothing. Counting knows which clauses it used.
Answer IncrementalSolver::adopt(Answer answer, Schedule& schedule) {
  from_schedule_ = true;
  model_ = schedule.model();
  core_.clear();
  if (answer != Answer::kUnsatisfiable) return answer;
  std::vector<bool> occurs(clauses_.code_count(), false);
  for (const Lit lit : clauses_.literals()) occurs[lit.code()] = true;
  const auto used = assumptions_.empty() ? std::nullopt : schedule.core();
  std::vector<Lit> learned;
  auto unit = static_cast<ClauseIndex>(clauses_.size() - assumptions_.size());
  for (const Lit lit : assumptions_) {
    const bool is_used = !used || std::ranges::binary_search(*used, unit++);
    if (!is_used || !occurs[(~lit).code()]) continue;
    core_.push_back(lit);
    learned.push_back(~lit);
  }
  std::ranges::sort(core_);
  main_.add(learned);
  return answer;
}

bool IncrementalSolver::value(Var var) {
  if (answer_ != Answer::kSatisfiable) return false;
  return from_schedule_ ? is_true(Lit(var), model_) : main_.value(var);
}

bool IncrementalSolver::failed(Lit assumption) {
  if (answer_ != Answer::kUnsatisfiable) return false;
  if (from_schedule_) return std::ranges::binary_search(core_, assumption);
  return assumption.var() <= main_.variables() && main_.failed(assumption);
}

}  // namespace orbical
