// A reduced diagram does not show its weights. A linear program finds the least ones: each set
// that the rules allow weighs no more than the bound, and each other set 1 more at least. It
// starts without rows, and gets the heaviest and the lightest such set while they violate it.

#include <numeric>

#include "symmetry/rewrite/sums/small_program.hpp"
#include "symmetry/rewrite/sums/weights.hpp"

namespace orbical::sums {
namespace {

/// For each input, the number of its class. Each class has one weight.
using Classes = std::vector<std::uint32_t>;

std::uint32_t count_of(const Classes& classes) { return std::ranges::max(classes) + 1; }

/// Two inputs of a threshold are interchangeable just if they are true in equally many of its
/// solutions (Chow, FOCS 1961). The classes are numbered from the lightest.
Classes interchangeable(const Terms& terms, std::int64_t most, Budget& budget) {
  constexpr std::int64_t kLargestTable = 1 << 18U;
  // The complements of the other sets show the same, and may be lighter.
  most = std::min(most, total_of(terms) - most - 1);
  const bool can_count = most < kLargestTable;
  std::vector<std::uint64_t> sets(can_count ? most + 1 : 0, 0);
  budget.spend(terms.size() * (20 + sets.size() / 2));
  if (can_count) sets[0] = 1;
  for (const Term& term : terms) {
    for (std::int64_t sum = most; can_count && term.coefficient > 0 && sum >= term.coefficient;
         --sum)
      sets[sum] += sets[sum - term.coefficient];
  }
  std::partial_sum(sets.begin(), sets.end(), sets.begin());
  const auto solutions_with = [&](std::int64_t weight) {
    if (!can_count || weight == 0) return static_cast<std::uint64_t>(~weight);
    std::uint64_t count = 0;
    for (std::int64_t sum = most % weight; sum <= most - weight; sum += weight)
      count = sets[sum] - count;
    return count;
  };
  std::vector<std::uint32_t> order(terms.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, {}, [&](std::uint32_t at) { return terms[at].coefficient; });
  Classes classes(terms.size(), 0);
  for (std::size_t at = 1; at < order.size(); ++at) {
    const bool differs = solutions_with(terms[order[at]].coefficient) !=
                         solutions_with(terms[order[at - 1]].coefficient);
    classes[order[at]] = classes[order[at - 1]] + (differs ? 1 : 0);
  }
  return classes;
}

class ThresholdSearch {
 public:
  ThresholdSearch(const Circuit& circuit, Budget& budget)
      : circuit_(circuit), budget_(budget), bounds_(circuit, budget) {}

  std::optional<Terms> run() && {
    classes_.resize(circuit_.inputs.size());
    std::iota(classes_.begin(), classes_.end(), 0U);
    SmallProgram program = new_program();
    std::optional<Terms> first = solve(program) ? whole_weights(program) : std::nullopt;
    if (!first) return std::nullopt;
    classes_ = interchangeable(*first, bounds_.most(), budget_);
    program = new_program();
    std::optional<Terms> best = solve(program) ? whole_weights(program) : std::nullopt;
    if (!best) return first;
    tighten(program, *best);
    raise(*best);
    return best;
  }

 private:
  struct Cut {
    InputSet set;
    bool is_allowed;
  };

  /// The last column is the bound. Unequal costs leave only one optimum.
  SmallProgram new_program() const {
    std::vector<double> costs;
    for (std::uint32_t at = 0; at <= count_of(classes_); ++at)
      costs.push_back(1 + static_cast<double>(mix(at) % 4096) / 65536);
    SmallProgram program(std::move(costs), budget_);
    for (const Cut& cut : cuts_) program.add(row_of(cut.set, cut.is_allowed));
    return program;
  }

  /// The set fits into so many bounds, or is too heavy for them.
  SmallProgram::Row row_of(const InputSet& set, bool fits, double bounds = 1) const {
    const double sign = fits ? -1 : 1;
    SmallProgram::Row row{{{count_of(classes_), -sign * bounds}}, fits ? 0.0 : 1.0};
    for (const std::uint32_t at : set) row.entries.emplace_back(classes_[at], sign);
    return row;
  }

  std::vector<double> weights_of(const SmallProgram& program) const {
    std::vector<double> weights;
    for (const std::uint32_t column : classes_)
      weights.push_back(std::max(0.0, program.point()[column]));
    return weights;
  }

  bool solve(SmallProgram& program) {
    const auto cuts_off = [&](InputSet set, bool is_allowed) {
      SmallProgram::Row row = row_of(set, is_allowed);
      if (!program.is_violated(row)) return false;
      program.add(std::move(row));
      cuts_.push_back({std::move(set), is_allowed});
      return true;
    };
    while (program.solve()) {
      const Terms terms = without_ties(circuit_.inputs, weights_of(program));
      // This one is cheaper to find.
      if (cuts_off(LeastWeights(circuit_, terms, budget_).lightest_conflict(), false)) continue;
      bounds_.compute(terms);
      if (bounds_.most() == UpperBounds::kNever) return false;
      if (!cuts_off(bounds_.heaviest(), true)) return true;
    }
    return false;
  }

  /// It leaves their bounds in bounds_.
  std::optional<Terms> whole_weights(const SmallProgram& program) {
    return rounded(circuit_.inputs, weights_of(program), [&](const Terms& terms) {
      return is_threshold(circuit_, terms, bounds_, budget_);
    });
  }

  /// Several weights give the same sets, but another relaxation. Of those that are not much
  /// larger, this takes the ones that show the most bins to be needed for all items, or the fewest
  /// to be filled. So counting is as strong on equal bins as with the weights that were encoded.
  void tighten(SmallProgram program, Terms& best) {
    constexpr std::int64_t kMostGrowth = 64;
    const auto largest = static_cast<double>(kMostGrowth * (bounds_.most() + 1));
    program.add({{{count_of(classes_), -1}}, -largest});
    InputSet all(best.size());
    std::iota(all.begin(), all.end(), 0U);
    const bool is_packing = 2 * bounds_.most() < total_of(best);
    for (std::size_t round = 0; round < best.size() && bounds_.most() > 0; ++round) {
      const std::int64_t total = total_of(best);
      const std::int64_t most = bounds_.most();
      const std::int64_t bins = is_packing ? (total + most - 1) / most : total / (total - most);
      SmallProgram::Row row = row_of(all, false, static_cast<double>(bins));
      // To cover them, bins * (total - bound) must exceed the total.
      for (std::size_t at = 1; !is_packing && at < row.entries.size(); ++at)
        row.entries[at].second = static_cast<double>(bins - 1);
      program.add(std::move(row));
      std::optional<Terms> tighter = solve(program) ? whole_weights(program) : std::nullopt;
      if (!tighter) break;
      best = std::move(*tighter);
    }
  }

  /// A weight that can grow while the bound stays makes the relaxation stronger. That of a term
  /// such as "the bin is closed" grows to the whole bound.
  void raise(Terms& terms) {
    bounds_.compute(terms);
    const std::int64_t most = bounds_.most();
    for (std::uint32_t raised = count_of(classes_); raised-- > 0;) {
      const auto try_step = [&](std::int64_t step) {
        Terms heavier = terms;
        for (std::size_t at = 0; at < terms.size(); ++at) {
          if (classes_[at] != raised) continue;
          heavier[at].coefficient += step;
          if (heavier[at].coefficient > most) return false;
        }
        if (total_of(heavier) > kLargestTotal) return false;
        bounds_.compute(heavier);
        if (bounds_.most() > most) return false;
        terms = std::move(heavier);
        return true;
      };
      std::int64_t step = 1;
      while (try_step(step)) step *= 2;
      for (step /= 2; step > 0; step /= 2) try_step(step);
    }
  }

  const Circuit& circuit_;
  Budget& budget_;
  UpperBounds bounds_;
  Classes classes_;
  std::vector<Cut> cuts_;
};

}  // namespace

std::optional<Terms> find_threshold_weights(const Circuit& circuit, Budget& budget) {
  return ThresholdSearch(circuit, budget).run();
}

}  // namespace orbical::sums
