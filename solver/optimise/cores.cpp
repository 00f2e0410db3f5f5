#include "solver/optimise/cores.hpp"

#include "solver/optimise/track_solver.hpp"
#include "symmetry/linear/cost_cliques.hpp"

namespace orbical {
namespace {

/// It makes many short calls, and each would begin with a look for a lucky assignment.
CadicalOptions for_short_calls(CadicalOptions options) {
  options.settings.emplace_back("--lucky=0");
  return options;
}

class CoreSearch {
 public:
  CoreSearch(const Track& track, Job& job)
      : track_(track),
        job_(job),
        incumbent_(job.incumbent()),
        solver_(track, for_short_calls(job.race().options.cadical), job),
        costs_(std::make_shared<Reformulation>(track.costs)) {}

  /// The dearest costs come first, and the others join in strata.
  void run() {
    for (const WideTerm& term : track_.costs) solver_.cadical().set_phase(~term.literal);
    add_counted_cores(track_.counts, track_.lines, *costs_, solver_.deriver(), job_.budget());
    report_bound();
    for (Wide stratum = stratum_below(std::nullopt);;) {
      harden();
      const Answer answer = solver_.solve(assumptions_from(stratum), -1);
      if (answer == Answer::kUnknown) return;
      if (answer == Answer::kUnsatisfiable) {
        take_core();
      } else if (!costs_->extend(solver_, job_.budget())) {
        // A solution that pays no open cost has settled the run.
        if (stratum == 1) throw std::logic_error("internal error: the cores leave a gap");
        stratum = stratum_below(stratum);
      }
    }
  }

 private:
  Wide stratum_below(std::optional<Wide> stratum) const {
    Wide dearest = 0;
    for (const WideTerm& term : costs_->open_costs()) {
      if (!stratum || term.coefficient < *stratum) dearest = std::max(dearest, term.coefficient);
    }
    return dearest / 2 + 1;
  }

  std::vector<Lit> assumptions_from(Wide stratum) {
    std::vector<WideTerm> assumed;
    is_hard_.resize(costs_->open_costs().size(), false);
    for (std::size_t at = 0; at < is_hard_.size(); ++at) {
      if (!is_hard_[at] && costs_->open_costs()[at].coefficient >= stratum)
        assumed.push_back(costs_->open_costs()[at]);
    }
    std::ranges::stable_sort(assumed, std::greater{}, &WideTerm::coefficient);
    job_.budget().spend(is_hard_.size() + 4 * assumed.size());
    std::vector<Lit> assumptions;
    assumptions.reserve(assumed.size());
    for (const WideTerm& term : assumed) assumptions.push_back(~term.literal);
    return assumptions;
  }

  void take_core() {
    std::vector<Lit> core = solver_.core();
    Line line = solver_.line_of_core();
    shrink(core, line);
    costs_->add_core(core, 1, line);
    incumbent_.count_core();
    report_bound();
  }

  /// Tries to do without each literal, the cheapest first, for up to half of all work.
  void shrink(std::vector<Lit>& core, Line& line) {
    constexpr std::int64_t kConflictsPerTry = 300;
    constexpr std::uint64_t kFreeWork = 5'000'000;
    const std::uint64_t before = solver_.work();
    const auto has_time = [&] {
      return 2 * (shrinking_work_ + solver_.work() - before) < kFreeWork + solver_.work();
    };
    std::ranges::stable_sort(core, std::greater{}, [&](Lit lit) { return costs_->cost_of(lit); });
    std::vector<Lit> untried = core;
    std::vector<Lit> rest;
    std::vector<Line> outdone;
    for (; !untried.empty() && core.size() > 1 && has_time(); untried.pop_back()) {
      rest.clear();
      for (const Lit lit : core) {
        if (lit != untried.back()) rest.push_back(~lit);
      }
      if (rest.size() == core.size() ||
          solver_.solve(rest, kConflictsPerTry) != Answer::kUnsatisfiable)
        continue;
      core = solver_.core();
      outdone.push_back(std::exchange(line, solver_.line_of_core()));
    }
    solver_.deriver().discard(outdone);
    shrinking_work_ += solver_.work() - before;
  }

  void report_bound() {
    incumbent_.raise(track_.least_cost + costs_->bound(),
                     solver_.reason([costs = costs_, &track = track_](Deriver& deriver) {
                       return track.with_fixed_costs(costs->derive_bound(deriver), deriver);
                     }));
  }

  /// A cost above the gap is never paid. The line is as long as the objective, so it waits until
  /// the gap has shrunk by a part.
  void harden() {
    if (!incumbent_.has_solution()) return;
    const Wide gap = incumbent_.bounds().cost - 1 - track_.least_cost - costs_->bound();
    if (hardened_at_ && gap >= *hardened_at_ - *hardened_at_ / 8) return;
    hardened_at_ = gap;
    Deriver& deriver = solver_.deriver();
    std::vector<WideTerm> spared;
    is_hard_.resize(costs_->open_costs().size(), false);
    for (std::size_t at = 0; at < is_hard_.size(); ++at) {
      const WideTerm& term = costs_->open_costs()[at];
      if (is_hard_[at] || term.coefficient <= std::max<Wide>(gap, 0)) continue;
      is_hard_[at] = true;
      spared.push_back({~term.literal});
    }
    if (spared.empty()) return;
    const Line cutoff = costs_->derive_cutoff(solver_.cutoff(), deriver);
    const Line all = deriver.propagate(spared, std::ssize(spared), std::array{cutoff});
    for (const WideTerm& term : spared) solver_.add_part_of(std::array{term.literal}, all);
  }

  const Track& track_;
  Job& job_;
  Incumbent& incumbent_;
  TrackSolver solver_;
  /// The proof of the bound outlasts this search.
  std::shared_ptr<Reformulation> costs_;
  /// Beside the open costs: whether a unit clause spares it.
  std::vector<bool> is_hard_;
  std::optional<Wide> hardened_at_;
  std::uint64_t shrinking_work_ = 0;
};

}  // namespace

void raise_by_cores(const Track& track, Job& job) { CoreSearch(track, job).run(); }

}  // namespace orbical
