#include "solver/engine/incremental.hpp"

#include "solver/engine/dimacs_writer.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kDefaultDelay = 2000;
constexpr std::int64_t kFirstTurn = 10'000;
constexpr std::int64_t kLongestTurn = 1'000'000'000;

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
      delay_(options_.symmetry_delay.value_or(kDefaultDelay)) {
  main_.on_terminate([this] { return should_stop(); });
}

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

/// A negative number wants all that is left.
std::int64_t IncrementalSolver::take_conflicts(std::int64_t wanted) {
  if (conflicts_left_ < 0) return wanted;
  const std::int64_t taken = wanted < 0 ? conflicts_left_ : std::min(wanted, conflicts_left_);
  conflicts_left_ -= taken;
  return taken;
}

Answer IncrementalSolver::solve(Clause assumptions, OutputFile* proof, OutputFile* cnf) {
  assumptions_.assign(assumptions.begin(), assumptions.end());
  answer_ = Answer::kUnknown;
  conflicts_left_ = options_.conflicts;
  interrupted_ = from_pipeline_ = false;
  if (proof != nullptr) return answer_ = search_certified(*proof, *cnf);
  if (options_.breaking.mode == SymmetryMode::kOff) return answer_ = search_main(-1);
  if (delay_ > 0) {
    answer_ = search_main(delay_);
    if (answer_ != Answer::kUnknown || gives_up()) return answer_;
  }
  answer_ = search_both();
  if (!from_pipeline_ && !interrupted_) delay_ = std::min(2 * delay_, kLongestTurn);
  return answer_;
}

Answer IncrementalSolver::search_main(std::int64_t conflicts) {
  for (const Lit lit : assumptions_) main_.assume(lit);
  return main_.solve(take_conflicts(conflicts));
}

/// The pipeline starts with nothing learned, so the two take turns.
Answer IncrementalSolver::search_both() {
  {
    const AssumedUnits units(clauses_, assumptions_);
    Pipeline pipeline({clauses_, clauses_.max_var()}, options_,
                      {[this] { return should_stop(); }, {}}, statistics_ = {});
    pipeline.break_symmetries();
    for (std::int64_t turn = kFirstTurn; pipeline.uses_symmetry() && !interrupted_;
         turn = std::min(2 * turn, kLongestTurn)) {
      Answer answer = pipeline.search(take_conflicts(turn));
      if (answer != Answer::kUnknown) return adopt(answer, pipeline);
      if (gives_up()) return answer;
      answer = search_main(turn / 2);
      if (answer != Answer::kUnknown || gives_up()) return answer;
    }
  }
  return interrupted_ ? Answer::kUnknown : search_main(-1);
}

Answer IncrementalSolver::search_certified(OutputFile& proof, OutputFile& cnf) {
  const AssumedUnits units(clauses_, assumptions_);
  write_dimacs(clauses_, {clauses_.max_var(), clauses_.max_var()}, cnf);
  Pipeline pipeline({clauses_, clauses_.max_var(), &proof}, options_,
                    {[this] { return should_stop(); }, {}}, statistics_ = {});
  pipeline.break_symmetries();
  const Answer answer = pipeline.search(options_.conflicts);
  pipeline.conclude(answer);
  return adopt(answer, pipeline);
}

/// The breaking may rest on any assumption, so all count as failed but those whose negation occurs
/// nowhere: making such a literal true falsifies nothing.
Answer IncrementalSolver::adopt(Answer answer, const Pipeline& pipeline) {
  from_pipeline_ = true;
  model_ = pipeline.model();
  core_.clear();
  if (answer != Answer::kUnsatisfiable) return answer;
  std::vector<bool> occurs(clauses_.code_count(), false);
  for (const Lit lit : clauses_.literals()) occurs[lit.code()] = true;
  std::vector<Lit> learned;
  for (const Lit lit : assumptions_) {
    if (!occurs[(~lit).code()]) continue;
    core_.push_back(lit);
    learned.push_back(~lit);
  }
  std::ranges::sort(core_);
  main_.add(learned);
  return answer;
}

bool IncrementalSolver::value(Var var) {
  if (answer_ != Answer::kSatisfiable) return false;
  return from_pipeline_ ? is_true(Lit(var), model_) : main_.value(var);
}

bool IncrementalSolver::failed(Lit assumption) {
  if (answer_ != Answer::kUnsatisfiable) return false;
  if (from_pipeline_) return std::ranges::binary_search(core_, assumption);
  return assumption.var() <= main_.variables() && main_.failed(assumption);
}

}  // namespace orbical
