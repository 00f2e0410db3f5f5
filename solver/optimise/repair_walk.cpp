// "Cheaper than the best" is one more constraint. Each step flips a variable that helps a violated
// constraint, and where no such flip is a gain, the violated ones get heavier. The scheme is that
// of Lin, Zou and Cai's Local-MIP (CP 2024), with violations measured in a constraint's mean
// coefficient.

#include "solver/optimise/repair_walk.hpp"

#include <random>

namespace orbical {
namespace {

class RepairWalk {
 public:
  RepairWalk(const NormalForm& normal, std::uint64_t seed, Job& job)
      : normal_(normal),
        rows_(job.incumbent().rows()),
        job_(job),
        random_(seed),
        values_(rows_.max_var() + std::size_t{1}, false),
        variables_(values_.size()),
        states_(rows_.size()) {
    for (const auto& [lit, coefficient] : normal.costs) {
      variables_[lit.var()].cost = lit.negated() ? -coefficient : coefficient;
      values_[lit.var()] = lit.negated();
    }
    unit_of_cost_ = static_cast<double>(std::ssize(normal.costs)) /
                    static_cast<double>(std::max<Wide>(1, total_of(normal.costs)));
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
      Wide total = 0;
      rows_.for_each_term(row, [&](Lit, Wide coefficient) {
        total += coefficient;
        states_[row].heaviest = std::max(states_[row].heaviest, coefficient);
      });
      states_[row].unit = static_cast<double>(rows_.length(row)) / static_cast<double>(total);
    }
  }

  void run() {
    const Incumbent& incumbent = job_.incumbent();
    if (std::ranges::any_of(states_, [](const RowState& state) { return state.heaviest == 0; }))
      return;
    for (std::uint64_t patience = kFirstPatience;; patience += patience / 4) {
      if (incumbent.has_solution()) values_ = incumbent.bounds().model;
      start_over();
      const std::uint64_t solutions = incumbent.solutions();
      std::optional<Model> found = search(patience);
      if (found) job_.incumbent().offer(std::move(*found), Source::kLocalSearch);
      if (incumbent.is_settled()) return;
      if (incumbent.solutions() != solutions) patience -= patience / 5;
    }
  }

 private:
  static constexpr std::uint64_t kFirstPatience = 20'000;
  static constexpr std::uint32_t kNowhere = UINT32_MAX;
  struct RowState {
    Wide slack = 0;
    Wide heaviest = 0;
    double unit = 1;
    double weight = 1;
    std::uint32_t place = kNowhere;
  };
  struct VariableState {
    /// Of the positive literal.
    Wide cost = 0;
    /// What a flip would take off the rows' weighted violations.
    double gain = 0;
    std::uint64_t free_from = 0;
    std::uint32_t place = kNowhere;
  };

  bool holds(Lit lit) const { return values_[lit.var()] != lit.negated(); }
  std::uint32_t below(std::size_t count) {
    return static_cast<std::uint32_t>((random_() >> 32U) * count >> 32U);
  }
  static double lack(Wide slack) {
    if (slack >= 0) return 0;
    const auto narrow = static_cast<std::int64_t>(slack);
    return -(narrow == slack ? static_cast<double>(narrow) : static_cast<double>(slack));
  }

  void start_over() {
    const std::vector<Wide> slacks = rows_.slacks_under(values_);
    violated_.clear();
    paying_.clear();
    cost_ = normal_.least_cost;
    weight_of_cost_ = 1;
    for (VariableState& variable : variables_) variable = {variable.cost};
    for (const auto& [lit, coefficient] : normal_.costs) {
      cost_ += holds(lit) ? coefficient : 0;
      set_member(paying_, variables_, lit.var(), holds(lit));
    }
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
      states_[row] = {slacks[row], states_[row].heaviest, states_[row].unit};
      set_member(violated_, states_, row, slacks[row] < 0);
      add_gains(row, 1);
    }
    job_.budget().spend(2 * rows_.term_count() + variables_.size());
  }

  template <class State>
  static void set_member(std::vector<std::uint32_t>& members, std::vector<State>& states,
                         std::uint32_t item, bool is_member) {
    std::uint32_t& place = states[item].place;
    if (is_member == (place != kNowhere)) return;
    if (is_member) {
      place = static_cast<std::uint32_t>(members.size());
      members.push_back(item);
      return;
    }
    members[place] = members.back();
    states[members.back()].place = place;
    members.pop_back();
    place = kNowhere;
  }

  void add_gains(std::uint32_t row, double weight) {
    const RowState& state = states_[row];
    if (state.slack >= state.heaviest) return;
    const double now = lack(state.slack);
    weight *= state.unit;
    rows_.for_each_term(row, [&](Lit lit, Wide coefficient) {
      variables_[lit.var()].gain +=
          weight * (now - lack(state.slack + (holds(lit) ? -coefficient : coefficient)));
    });
    work_ += 1 + rows_.length(row) / 2;
  }

  /// A row that no single flip could mend, before this one and after it, gives the others the same
  /// gains.
  bool changes_gains(const WeightedRows::Use& use) const {
    const RowState& state = states_[use.row];
    return state.slack + (holds(use.literal) ? 0 : use.coefficient) > -state.heaviest;
  }

  void flip(Var var) {
    const auto uses = rows_.uses_of(var);
    const double gain = variables_[var].gain;
    for (const WeightedRows::Use& use : uses) {
      if (changes_gains(use)) add_gains(use.row, -states_[use.row].weight);
    }
    values_[var].flip();
    for (const WeightedRows::Use& use : uses) {
      RowState& state = states_[use.row];
      state.slack += holds(use.literal) ? use.coefficient : -use.coefficient;
      set_member(violated_, states_, use.row, state.slack < 0);
      if (changes_gains(use)) add_gains(use.row, state.weight);
    }
    variables_[var].gain = -gain;
    const Wide change = values_[var] ? variables_[var].cost : -variables_[var].cost;
    cost_ += change;
    set_member(paying_, variables_, var, change > 0);
    constexpr std::uint32_t kShortestRest = 2;
    constexpr std::uint32_t kSpreadOfRests = 4;
    variables_[var].free_from = ++step_ + kShortestRest + below(kSpreadOfRests);
    work_ += 8 + 2 * uses.size();
  }

  double gain_of(Var var) const {
    const VariableState& variable = variables_[var];
    if (!most_cost_ || variable.cost == 0) return variable.gain;
    const Wide slack = *most_cost_ - cost_;
    return variable.gain +
           weight_of_cost_ * unit_of_cost_ *
               (lack(slack) - lack(slack + (values_[var] ? variable.cost : -variable.cost)));
  }

  struct Choice {
    Var var = 0;
    double gain = 0;
  };
  void consider(Var var, Choice& best) {
    ++work_;
    if (variables_[var].free_from > step_) return;
    const double gain = gain_of(var);
    if (best.var == 0 || gain > best.gain ||
        (gain == best.gain && variables_[var].free_from < variables_[best.var].free_from))
      best = {var, gain};
  }
  /// A place past the violated rows is the cost's.
  void consider_helpers(std::uint32_t place, Choice& best) {
    constexpr std::size_t kMostSampled = 64;
    const bool is_of_cost = place == violated_.size();
    const std::size_t length = is_of_cost ? paying_.size() : rows_.length(violated_[place]);
    for (std::size_t at = 0; at < std::min(length, kMostSampled); ++at) {
      const std::size_t index = length <= kMostSampled ? at : below(length);
      if (is_of_cost) {
        consider(paying_[index], best);
      } else if (const Lit lit = rows_.literal(violated_[place], index); !holds(lit)) {
        consider(lit.var(), best);
      }
    }
  }

  void step(bool is_too_dear) {
    constexpr std::size_t kMostRows = 6;
    const std::size_t places = violated_.size() + (is_too_dear ? 1 : 0);
    Choice best;
    for (std::uint32_t at = 0; at < std::min(places, kMostRows); ++at)
      consider_helpers(places <= kMostRows ? at : below(places), best);
    constexpr double kNoise = 1e-7;
    if (best.var == 0 || best.gain <= kNoise) {
      for (const std::uint32_t row : violated_) {
        ++states_[row].weight;
        add_gains(row, 1);
      }
      weight_of_cost_ += is_too_dear ? 1 : 0;
      best = {};
      consider_helpers(below(places), best);
    }
    best.var != 0 ? flip(best.var) : void(++step_);
  }

  /// Returns the best that it has found, once it has gone so many steps without a better one.
  std::optional<Model> search(std::uint64_t patience) {
    // A solution is handed on when the descent stalls, as checking it takes a pass over the
    // problem.
    constexpr std::uint64_t kStepsAfterSolution = 1'000;
    const Incumbent& incumbent = job_.incumbent();
    const std::uint64_t solutions = incumbent.solutions();
    if (solutions > 0) most_cost_ = incumbent.bounds().cost - 1;
    std::optional<Model> found;
    std::uint64_t hand_on_at = 0;
    for (std::uint64_t end = step_ + patience; step_ < end && incumbent.solutions() == solutions;) {
      const bool is_too_dear = most_cost_ && cost_ > *most_cost_;
      if (violated_.empty() && !is_too_dear) {
        if (!found) hand_on_at = job_.budget().spent() + 20 * rows_.term_count();
        found = values_;
        work_ += values_.size() / 256;
        if (cost_ <= incumbent.bounds().lower || job_.budget().spent() > hand_on_at) break;
        most_cost_ = cost_ - 1;
        end = step_ + kStepsAfterSolution;
        continue;
      }
      step(is_too_dear);
      job_.budget().spend(std::exchange(work_, 0) + 1);
    }
    return found;
  }

  const NormalForm& normal_;
  const WeightedRows& rows_;
  Job& job_;
  std::mt19937_64 random_;
  Model values_;
  std::vector<VariableState> variables_;
  std::vector<RowState> states_;
  std::vector<std::uint32_t> violated_;
  /// The variables whose value has a cost.
  std::vector<std::uint32_t> paying_;
  Wide cost_ = 0;
  std::optional<Wide> most_cost_;
  double unit_of_cost_ = 1;
  double weight_of_cost_ = 1;
  std::uint64_t step_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

void walk_for_solutions(const NormalForm& normal, Job& job) {
  // Only a solver knows what a configuration and the settings come to.
  const Cadical configured(job.race().options.cadical);
  if (configured.option("walk") != 0 && job.can_pause())
    RepairWalk(normal, configured.option("seed"), job).run();
}

}  // namespace orbical
