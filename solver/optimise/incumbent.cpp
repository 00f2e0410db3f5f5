#include "solver/optimise/incumbent.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

Incumbent::Incumbent(const LinearProblem& problem, const NormalForm& normal,
                     const OptimiserHooks& hooks, Statistics& statistics)
    : problem_(problem), normal_(normal), hooks_(hooks), statistics_(statistics) {
  bounds_.lower = normal.least_cost;
  if (problem.objective()) statistics_.bounds = {std::nullopt, bounds_.lower};
}

const WeightedRows& Incumbent::rows() { return rows_ ? *rows_ : rows_.emplace(normal_); }

void Incumbent::offer(Model model, Source source) {
  model.resize(problem_.max_var() + std::size_t{1}, false);
  if (!normal_.costs.empty()) drop_needless_costs(rows(), normal_.costs, model);
  const Wide cost = problem_.cost(model);
  if (has_solution() && cost >= bounds_.cost) return;
  if (const std::optional<std::size_t> index = problem_.first_violated(model)) {
    throw std::logic_error("internal error: the solution violates constraint " +
                           std::to_string(*index + 1));
  }
  assert_invariant(!is_settled_ && cost >= bounds_.lower, "no solution is below the lower bound");
  bounds_.model = std::move(model);
  bounds_.cost = cost;
  ++solutions_;
  update(source);
  if (hooks_.on_solution) hooks_.on_solution(bounds_);
}

void Incumbent::raise(Wide lower, Reason reason) {
  if (has_solution()) lower = std::min(lower, bounds_.cost);
  if (is_settled_ || lower <= bounds_.lower) return;
  bounds_.lower = lower;
  reason_ = std::move(reason);
  update(reason_.source);
  if (hooks_.on_lower_bound) hooks_.on_lower_bound(bounds_);
}

void Incumbent::close(Reason reason) {
  if (is_settled_) return;
  if (has_solution()) return raise(bounds_.cost, std::move(reason));
  reason_ = std::move(reason);
  bounds_.answer = Answer::kUnsatisfiable;
  is_settled_ = true;
  source_ = reason_.source;
}

void Incumbent::distrust(const ProofBranch* branch) {
  if (branch == nullptr || reason_.branch.get() != branch || is_settled_) return;
  reason_ = {};
  bounds_.lower = normal_.least_cost;
  update(Source::kUnbroken);
}

void Incumbent::count_core() {
  if (statistics_.bounds) ++statistics_.bounds->cores;
}

void Incumbent::update(Source source) {
  is_settled_ = has_solution() && bounds_.cost == bounds_.lower;
  if (is_settled_) source_ = source;
  if (has_solution())
    bounds_.answer = is_settled_ && problem_.objective() ? Answer::kOptimal : Answer::kSatisfiable;
  if (!statistics_.bounds) return;
  if (has_solution()) statistics_.bounds->cost = bounds_.cost;
  statistics_.bounds->lower = bounds_.lower;
  statistics_.bounds->solutions = solutions_;
}

void Incumbent::conclude(BoundsProof& proof) {
  BoundsProof::Ending ending;
  if (has_solution()) ending.model = &bounds_.model;
  ending.cost = bounds_.cost;
  if (bounds_.answer != Answer::kUnsatisfiable) ending.lower = bounds_.lower;
  if (reason_.branch) {
    ending.line = reason_.finish();
  } else if (problem_.objective()) {
    reason_.branch = std::make_shared<ProofBranch>(proof.start());
    ending.line = reason_.branch->deriver().propagate(normal_.costs, 0, std::array{Line::kNone});
  }
  ending.branch = reason_.branch.get();
  ending.insert = reason_.insert;
  proof.conclude(ending);
}

}  // namespace orbical
