#include "symmetry/linear/cost_cliques.hpp"

#include "symmetry/core/lists.hpp"

namespace orbical {
namespace {

class CostCliques {
 public:
  CostCliques(const Formula& formula, std::span<const Line> lines, Reformulation& costs,
              Deriver& deriver, Budget& budget)
      : formula_(formula),
        lines_(lines),
        costs_(costs),
        deriver_(deriver),
        budget_(budget),
        is_open_(formula.code_count(), false),
        shared_(formula.code_count(), 0) {
    for (const WideTerm& term : costs.open_costs()) is_open_[term.literal.code()] = true;
  }

  void take_counts() {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      if (formula_.is_count(index) && !formula_.is_weighted(index) && all_open(index))
        add_core(formula_[index], formula_.needed(index), lines_[index]);
    }
  }

  /// Greedily, from the literals with the fewest partners, which have the fewest cliques to go to.
  void take_cliques() {
    pairs_ = Lists(formula_.code_count(), [&](auto add) {
      for (ClauseIndex index = 0; index < formula_.size(); ++index) {
        if (formula_[index].size() != 2 || !all_open(index)) continue;
        for (const Lit lit : formula_[index]) add(lit.code(), index);
      }
    });
    std::vector<Lit> starts;
    for (const WideTerm& term : costs_.open_costs()) starts.push_back(term.literal);
    std::ranges::stable_sort(starts, {}, [&](Lit lit) { return pairs_[lit.code()].size(); });
    for (const Lit first : starts) {
      while (is_open_[first.code()] && take_clique_of(first)) {
      }
    }
  }

 private:
  bool all_open(ClauseIndex index) {
    budget_.spend(1 + formula_[index].size() / 4);
    return std::ranges::all_of(formula_[index], [&](Lit lit) { return is_open_[lit.code()]; });
  }
  Lit partner(ClauseIndex pair, Lit lit) const {
    return formula_[pair][formula_[pair][0] == lit ? 1 : 0];
  }

  void add_core(Clause literals, std::size_t least, Line line) {
    costs_.add_core(literals, static_cast<std::uint32_t>(least), line);
    for (const Lit lit : literals) is_open_[lit.code()] = costs_.cost_of(lit) > 0;
  }

  bool take_clique_of(Lit first) {
    std::vector<Lit> clique;
    std::vector<Lit> candidates{first};
    const std::uint64_t base = stamp_;
    while (!candidates.empty()) {
      const Lit next =
          std::ranges::max(candidates, {}, [&](Lit lit) { return costs_.cost_of(lit); });
      budget_.spend(4 * candidates.size() + pairs_[next.code()].size());
      candidates.clear();
      for (const ClauseIndex pair : pairs_[next.code()]) {
        const Lit other = partner(pair, next);
        const bool fits =
            clique.empty() ? shared_[other.code()] <= base : shared_[other.code()] == stamp_;
        if (!is_open_[other.code()] || !fits) continue;
        shared_[other.code()] = stamp_ + 1;
        candidates.push_back(other);
      }
      ++stamp_;
      clique.push_back(next);
    }
    if (clique.size() < 2) return false;
    add_core(clique, clique.size() - 1, deriver_.is_heard() ? derive(clique) : Line::kNone);
    return true;
  }

  /// If member m is false, the m before it are true. With m - 1 times the count so far, that
  /// divides to the next.
  Line derive(Clause clique) {
    Line count = Line::kNone;
    std::vector<Line> scaffolding;
    for (std::size_t size = 1; size < clique.size(); ++size) {
      const Clause earlier = clique.first(size);
      ++stamp_;
      for (const Lit lit : earlier) shared_[lit.code()] = stamp_;
      std::vector<Deriver::Multiple> sum{{count, static_cast<Wide>(size - 1)}};
      for (const ClauseIndex pair : pairs_[clique[size].code()]) {
        std::uint64_t& mark = shared_[partner(pair, clique[size]).code()];
        if (mark != stamp_) continue;
        mark = 0;
        const Line exact = deriver_.propagate_clause(formula_[pair], lines_.subspan(pair, 1));
        sum.push_back({scaffolding.emplace_back(exact)});
      }
      scaffolding.push_back(
          std::exchange(count, deriver_.add_up(sum, {}, {static_cast<Wide>(size), false})));
    }
    deriver_.discard(scaffolding);
    return count;
  }

  const Formula& formula_;
  std::span<const Line> lines_;
  Reformulation& costs_;
  Deriver& deriver_;
  Budget& budget_;
  /// By code.
  std::vector<bool> is_open_;
  Lists pairs_;
  /// By code. It equals stamp_ for the partners of all members so far.
  std::vector<std::uint64_t> shared_;
  std::uint64_t stamp_ = 0;
};

}  // namespace

void add_counted_cores(const Formula& formula, std::span<const Line> lines, Reformulation& costs,
                       Deriver& deriver, Budget& budget) {
  CostCliques cliques(formula, lines, costs, deriver, budget);
  cliques.take_counts();
  cliques.take_cliques();
}

}  // namespace orbical
