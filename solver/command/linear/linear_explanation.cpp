// The members of Run that describe an OPB, WCNF or KNF input without solving it.

#include "solver/command/run.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/linear/normal_form.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

std::string describe_kinds(const NormalForm& normal) {
  std::uint64_t counts = 0;
  std::uint64_t sums = 0;
  for (ClauseIndex index = 0; index < normal.counts.size(); ++index) {
    if (normal.counts.is_count(index)) ++(normal.counts.is_weighted(index) ? sums : counts);
  }
  return "constraints: " + std::to_string(normal.counts.size() - counts - sums) + " clauses, " +
         std::to_string(counts) + " counts, " + std::to_string(sums) + " weighted sums, and " +
         std::to_string(normal.oversized.size()) + " too large for the symmetry stage";
}

double log10_group_order(const Formula& counts, double effort) {
  Budget budget(counts.literals().size(), effort, stop_requested);
  Budget unlimited = Budget::unlimited(stop_requested);
  StepListener nobody;
  WorkingFormula formula(counts, nobody, unlimited);
  simplify(formula, PureLiterals::kKeep, unlimited);
  FormulaIndex index(formula.constraints(), budget);
  return formula.refuted() ? 0 : detect_symmetries(index).log10_order();
}

}  // namespace

/// For the sake of its figures, where an answer came before the stage had ended.
void Run::finish_linear_stage() {
  if (!stage_has_run_ && !stop_requested() &&
      (files_->statistics || files_->symmetries || arguments_.print_statistics ||
       arguments_.explain)) {
    const NormalForm normal(linear_->problem);
    Schedule({normal.counts, normal.counts.max_var()}, arguments_.options, hooks(), statistics_)
        .finish_stage();
  }
  if (files_->symmetries) files_->symmetries->close();
  statistics_.variables = linear_->variables;
  statistics_.clauses = linear_->constraints;
}

void Run::explain_linear() try {
  const LastResort last_resort(*files_, endings());
  finish_linear_stage();
  const NormalForm normal(linear_->problem);
  log_.say(describe_kinds(normal));
  if (normal.costs.empty()) return;
  constexpr double kRoundingError = 1e-6;
  const double effort = arguments_.options.breaking.effort;
  LinearProblem constraints = linear_->problem;
  constraints.minimise({});
  const double without = log10_group_order(NormalForm(constraints).counts, effort);
  log_.say(without > log10_group_order(normal.counts, effort) + kRoundingError
               ? "without the objective, the group has order " + format_group_order(without)
               : "the objective hides no symmetry that was found");
} catch (const Interrupted&) {
  log_.say("stopped before the explanation was complete");
}

}  // namespace orbical
