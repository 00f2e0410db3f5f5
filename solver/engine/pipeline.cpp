#include "solver/engine/pipeline.hpp"

#include "solver/engine/dimacs_writer.hpp"
#include "symmetry/core/budget.hpp"
#include "symmetry/detect/describe.hpp"

namespace orbical {

Pipeline::Pipeline(const Problem& problem, const Options& options, BreakingHooks hooks,
                   Statistics& statistics)
    : problem_(problem), options_(options), hooks_(std::move(hooks)), statistics_(statistics) {
  statistics.variables = problem.variables;
  statistics.clauses = problem.formula.size();
  if (problem.proof != nullptr && problem.format == ProofFormat::kVeriPb) {
    proof_.emplace(*problem.proof, problem.formula, problem.variables, options.order);
  }
}

bool Pipeline::should_stop() {
  interrupted_ = interrupted_ || (problem_.proof != nullptr && problem_.proof->failed()) ||
                 (hooks_.stop_requested && hooks_.stop_requested());
  return interrupted_;
}

void Pipeline::note_group(const Group& group) {
  if (statistics_.breaking.rounds == 1) {
    statistics_.log10_group_order = group.log10_order();
    statistics_.generators = group.generators().size();
    statistics_.structures = describe(group);
  }
  if (hooks_.on_group) hooks_.on_group(group);
}

void Pipeline::break_symmetries() {
  if (problem_.format != ProofFormat::kVeriPb) return;
  const StageTimer timer(statistics_.symmetry, problem_.proof);
  const BreakingHooks hooks{[this] { return should_stop(); },
                            [this](const Group& group) { note_group(group); }};
  StepListener no_proof;
  try {
    broken_ = orbical::break_symmetries(problem_.formula, options_.breaking, hooks,
                                        proof_ ? proof_->steps() : no_proof, statistics_.breaking);
  } catch (const Interrupted&) {
    interrupted_ = true;
  }
  uses_symmetry_ = statistics_.breaking.added_clauses() > 0;
}

void Pipeline::write_formula(OutputFile& out) {
  const VariableNames names{problem_.formula.max_var(), problem_.variables};
  if (!broken_) return write_dimacs(problem_.formula, names, out);
  Formula all = broken_->constraints();
  for (const auto& unit : broken_->units()) all.add({unit.literal});
  write_dimacs(all, names, out);
}

void Pipeline::load() {
  constexpr ClauseIndex kClausesPerPoll = 4096;
  const StageTimer timer(statistics_.load, problem_.proof);
  Cadical& solver = solver_.emplace(options_.cadical);
  solver.on_terminate([this] { return should_stop(); });
  if (proof_) {
    solver.trace(proof_->search());
  } else if (problem_.proof != nullptr) {
    solver.trace(*problem_.proof, problem_.format, problem_.formula.size());
  }
  const auto add = [&](Clause clause, ClauseName name) {
    if (proof_) proof_->search().expect_original(proof_->steps().id_of(name));
    solver.add(clause);
  };
  if (broken_) {
    for (const auto& unit : broken_->units()) add({&unit.literal, 1}, unit.name);
  }
  const Formula& clauses = broken_ ? broken_->constraints() : problem_.formula;
  for (ClauseIndex index = 0; index < clauses.size(); ++index) {
    if (index % kClausesPerPoll == 0 && should_stop()) break;
    add(clauses[index], broken_ ? broken_->name_of(index) : index);
  }
  broken_.reset();
}

Answer Pipeline::search(std::int64_t conflicts) {
  if (!solver_ && !interrupted_) load();
  if (interrupted_) return Answer::kUnknown;
  const StageTimer timer(statistics_.search, problem_.proof);
  const Answer answer = solver_->solve(conflicts);
  statistics_.learned_clauses = solver_->learned_clauses();
  if (answer == Answer::kSatisfiable) {
    model_ = solver_->model(problem_.formula.max_var());
    require_model(problem_.formula, model_);
  }
  return answer;
}

void Pipeline::conclude(Answer answer) {
  if (problem_.proof == nullptr) return;
  const StageTimer timer(statistics_.search, problem_.proof);
  if (!proof_) {
    if (solver_) solver_->finish_own_proof();
    problem_.proof->close();
  } else if (answer == Answer::kUnsatisfiable) {
    proof_->conclude_unsatisfiable();
  } else if (answer == Answer::kSatisfiable) {
    proof_->conclude_satisfiable(model_);
  } else {
    proof_->conclude_nothing();
  }
}

}  // namespace orbical
