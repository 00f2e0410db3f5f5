#include "solver/optimise/descent.hpp"

#include "solver/optimise/track_solver.hpp"
#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {
namespace {

/// A better solution is likeliest near the best, and at cheap values. Held for long, such phases
/// would hinder the proof that there is none.
constexpr std::int64_t kGuidedConflicts = 2'000;

void guide(const Track& track, const Model& best, Cadical& solver) {
  for (Var var = 1; var < best.size(); ++var) solver.set_phase(Lit(var, !best[var]));
  for (const WideTerm& term : track.costs) solver.set_phase(~term.literal);
}

}  // namespace

void descend(const Track& track, Job& job) {
  constexpr std::uint64_t kAllowance = 2'000'000;
  const Incumbent& incumbent = job.incumbent();
  TrackSolver solver(track, job.race().options.cadical, job);
  SumEncoding costs(track.costs, std::max(kAllowance, 4 * AdderNetwork::cost_of(track.costs)));
  for (;;) {
    const std::uint64_t solutions = incumbent.solutions();
    const auto is_outdated = [&] { return incumbent.solutions() != solutions; };
    if (solutions > 0)
      costs.limit(incumbent.bounds().cost - 1 - track.least_cost, solver.cutoff(), {}, solver,
                  job.budget());
    if (!track.costs.empty()) {
      guide(track, incumbent.bounds().model, solver.cadical());
      solver.solve({}, kGuidedConflicts, is_outdated);
      if (is_outdated()) continue;
      for (Var var = 1; var <= job.race().problem.variables; ++var)
        solver.cadical().clear_phase(var);
    }
    // Nothing else ends that call but the limit on decisions.
    if (solver.solve({}, -1, is_outdated) == Answer::kUnknown && !is_outdated())
      return job.end_run();
  }
}

}  // namespace orbical
