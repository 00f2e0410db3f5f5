#include "solver/optimise/branching.hpp"

#include <cmath>

#include "solver/optimise/shares.hpp"
#include "symmetry/linear/cost_relaxation.hpp"
#include "symmetry/linear/cuts.hpp"
#include "symmetry/linear/pseudo_costs.hpp"

namespace orbical {
namespace {

std::vector<Var> open_variables(const Track& track) {
  std::vector<bool> is_open(track.counts.max_var() + std::size_t{1}, false);
  for (const Lit lit : track.counts.literals()) is_open[lit.var()] = true;
  for (const WideTerm& term : track.costs) is_open[term.literal.var()] = true;
  for (const auto& [inequality, line] : track.oversized) {
    for (const WideTerm& term : inequality.terms) is_open[term.literal.var()] = true;
  }
  std::vector<Var> variables;
  for (Var var = 1; var < is_open.size(); ++var) {
    if (is_open[var]) variables.push_back(var);
  }
  return variables;
}

class Branching {
 public:
  Branching(const Track& track, Job& job)
      : track_(track),
        job_(job),
        incumbent_(job.incumbent()),
        branch_(track.after_stage ? std::make_shared<ProofBranch>(*track.after_stage) : nullptr),
        variables_(open_variables(track)),
        trail_(track.counts.max_var(), deriver(), job.budget()),
        relaxation_(trail_, variables_, track.costs, job.budget()),
        pseudo_costs_(track.counts.max_var()) {
    job.write_to(branch_);
  }

  void run() {
    work_on_root();
    try_rounding();
    work_at_root_ = job_.budget().spent();
    job_.set_price([this] { return looks_endless() ? optimising_shares::kPriceOfEndlessTree : 1; });
    const std::shared_ptr<Job> at_end(&job_, [](Job* job) { job->set_price({}); });
    while (!incumbent_.is_settled()) {
      update_cutoff();
      if (trail_.propagate()) {
        work_on_node();
      } else if (trail_.resolve_conflict()) {
        close_branch();
      } else {
        incumbent_.close(
            {Source::kCounting, branch_, [line = trail_.contradiction()] { return line; }});
      }
    }
  }

 private:
  Deriver& deriver() { return branch_ ? branch_->deriver() : deaf_; }
  std::optional<Wide> most_cost() const {
    if (!incumbent_.has_solution()) return std::nullopt;
    return incumbent_.bounds().cost - 1 - track_.least_cost;
  }

  void restate_derived_clauses() {
    lines_ = track_.lines;
    for (ClauseIndex index = 0; index < lines_.size(); ++index) {
      if (lines_[index] > track_.improvement && !track_.counts.is_count(index))
        lines_[index] = deriver().propagate_clause(track_.counts[index], std::array{lines_[index]});
    }
  }

  void add_formula(const Cuts& cuts) {
    for (ClauseIndex index = 0; index < track_.counts.size(); ++index) {
      const Constraint count = track_.counts.constraint(index);
      Fact fact{{{}, count.needed}, lines_[index]};
      for (std::size_t at = 0; at < count.literals.size(); ++at)
        fact.inequality.terms.push_back({count.literals[at], count.weight(at)});
      const Trail::FactId id = trail_.add(std::move(fact));
      if (!cuts.is_superseded(index)) relaxation_.watch(id);
    }
    for (const auto& [inequality, line] : track_.oversized)
      relaxation_.watch(trail_.add({inequality, line}));
    for (const auto& [unit, line] : track_.units) {
      if (std::ranges::binary_search(variables_, unit.var()))
        relaxation_.watch(trail_.add({{{{unit}}, 1}, line}));
    }
    // It holds from the first solution on, and says nothing until then.
    const Line of_cutoff = track_.with_fixed_costs(track_.improvement, deriver());
    Fact cutoff{{track_.costs, 0}, of_cutoff};
    for (WideTerm& term : cutoff.inequality.terms) term.literal = ~term.literal;
    cutoff_ = trail_.add(std::move(cutoff));
    total_cost_ = total_of(track_.costs);
  }

  /// The trail propagates only afterwards, so that the bounds rest on the rows alone.
  void work_on_root() {
    constexpr int kMostIdleRounds = 3;
    constexpr double kLeastGain = 1e-3;
    restate_derived_clauses();
    Cuts cuts(track_.counts, lines_, deriver(), job_.budget());
    add_formula(cuts);
    if (std::optional<Fact> contradiction = cuts.refute_equations())
      return void(trail_.add(std::move(*contradiction)));
    const auto take_cuts = [&] {
      for (Fact& cut : cuts.take_violated(relaxation_.point(), variables_.size())) {
        const bool is_empty = cut.inequality.terms.empty();
        const Trail::FactId id = trail_.add(std::move(cut));
        if (!is_empty) relaxation_.watch(id);
      }
      return relaxation_.take_violated();
    };
    double reached = -1;
    for (int idle_rounds = 0; relaxation_.solve(std::nullopt);) {
      report_bound();
      if (take_cuts()) continue;
      const bool has_gained =
          relaxation_.cost() > reached + kLeastGain * std::max(1.0, gap_above(reached));
      idle_rounds = has_gained ? 0 : idle_rounds + 1;
      reached = relaxation_.cost();
      if (idle_rounds >= kMostIdleRounds) return relaxation_.drop_loose_rows();
      cuts.separate(relaxation_.point());
      if (!take_cuts()) return relaxation_.drop_loose_rows();
    }
  }

  double gap_above(double bound) const {
    return 10 * (static_cast<double>(most_cost().value_or(0)) - bound);
  }

  void report_bound() {
    std::optional<CostRelaxation::Bound> bound = relaxation_.bound();
    if (!bound) return;
    const Wide cost = track_.least_cost + bound->cost;
    incumbent_.raise(
        cost,
        {Source::kCounting, branch_, [branch = branch_, sum = std::move(*bound), &track = track_] {
           Deriver& deriver = branch->deriver();
           return track.with_fixed_costs(
               deriver.add_up(sum.lines, sum.axioms, {sum.divisor, false}), deriver);
         }});
  }

  void update_cutoff() {
    if (const std::optional<Wide> most = most_cost())
      trail_.raise_degree(cutoff_, std::max<Wide>(0, total_cost_ - *most));
  }

  void work_on_node() {
    const bool has_cutoff = incumbent_.has_solution() && trail_.fact(cutoff_).inequality.degree > 0;
    const bool has_point = relaxation_.solve(most_cost());
    pseudo_costs_.observe(has_point ? std::optional(relaxation_.cost()) : std::nullopt);
    if (relaxation_.prune(has_cutoff ? std::optional(cutoff_) : std::nullopt) &&
        (!trail_.propagate() || !keeps_point()))
      return;
    if (has_point && relaxation_.take_violated()) return;
    const Lit choice = has_point ? pseudo_costs_.choose(variables_, relaxation_.point(), trail_,
                                                        relaxation_.cost())
                                 : Lit();
    choice ? decide(choice) : dive();
  }

  bool keeps_point() const {
    return std::ranges::none_of(variables_, [&](Var var) {
      return trail_.value(var) != 0 &&
             !relaxation_.point().is_zero(Lit(var, trail_.value(var) > 0));
    });
  }

  /// Follows the last point, rounded, to a solution or a conflict. The surest values come first.
  void dive() {
    const Fractions& point = relaxation_.point();
    std::vector<Lit> rounded;
    for (const Var var : variables_) rounded.emplace_back(var, point[Lit(var)] < 0.5);
    std::ranges::stable_sort(rounded, std::greater{}, [&](Lit lit) { return point[lit]; });
    job_.budget().spend(8 * rounded.size());
    Model model(track_.counts.max_var() + std::size_t{1}, false);
    for (const Lit lit : rounded) {
      if (trail_.value(lit.var()) == 0) decide(lit);
      if (!trail_.propagate()) return;
      model[lit.var()] = trail_.value(lit.var()) > 0;
    }
    track_.offer(std::move(model), Source::kCounting, job_);
  }

  /// On a large problem, the tree is slow to reach a solution that is as good.
  void try_rounding() {
    if (trail_.propagate()) dive();
    trail_.start_over();
    open_shares_ = {1};
  }

  void decide(Lit lit) {
    trail_.decide(lit);
    open_shares_.back() /= 2;
    open_shares_.push_back(open_shares_.back());
  }

  void close_branch() {
    for (; open_shares_.size() > trail_.depth() + 1; open_shares_.pop_back())
      closed_share_ += open_shares_.back();
    job_.race().add_conflicts(1);
  }

  /// Each decision is taken to halve what is left of the tree.
  bool looks_endless() const {
    constexpr double kFreeWork = 50e6;
    constexpr double kMostGrowth = 30;
    const auto work = static_cast<double>(job_.budget().spent() - work_at_root_);
    return work > kFreeWork && closed_share_ * kMostGrowth < 1;
  }

  const Track& track_;
  Job& job_;
  Incumbent& incumbent_;
  std::shared_ptr<ProofBranch> branch_;
  Deriver deaf_;
  std::vector<Var> variables_;
  std::vector<Line> lines_;
  Trail trail_;
  CostRelaxation relaxation_;
  PseudoCosts pseudo_costs_;
  Trail::FactId cutoff_ = 0;
  Wide total_cost_ = 0;
  std::uint64_t work_at_root_ = 0;
  /// Of the whole tree, for each depth.
  std::vector<double> open_shares_{1};
  double closed_share_ = 0;
};

}  // namespace

void branch_and_bound(const Track& track, Job& job) {
  // A larger program would not be solved in any time that its share gives.
  constexpr std::size_t kMostTerms = 3'000'000;
  if (job.can_pause() && job.race().problem.formula.literals().size() <= kMostTerms)
    Branching(track, job).run();
}

}  // namespace orbical
