#include "tests/support/sum_cases.hpp"

#include <map>
#include <numeric>

#include "tests/support/encoded_cases.hpp"

namespace orbical::test {
namespace {

using generator::Random;

/// Writes clauses in which "no literal" is false, and its negation true.
class SumWriter {
 public:
  SumWriter(Formula& formula, std::vector<Term> terms, std::int64_t bound, Clause guards)
      : formula_(formula), terms_(std::move(terms)), bound_(bound), guards_(guards) {}

  void diagram() {
    std::ranges::stable_sort(terms_, std::greater(), &Term::coefficient);
    add({node(0, bound_, false)});
  }
  void equation() { add({node(0, bound_, true)}); }

  void counter() {
    std::vector<Lit> before(bound_ + 1);
    before[0] = ~Lit();
    for (const auto& [literal, weight] : terms_) {
      std::vector<Lit> cells{~Lit()};
      for (std::int64_t sum = 1; sum <= bound_; ++sum) {
        cells.push_back(fresh());
        add({~before[sum], cells[sum]});
        add({~before[std::max<std::int64_t>(0, sum - weight)], ~literal, cells[sum]});
      }
      add({~before[std::max<std::int64_t>(0, bound_ + 1 - weight)], ~literal});
      before = cells;
    }
  }

  /// By each sum that some of the terms have, a literal for "this or more".
  std::map<std::int64_t, Lit> totalizer(std::size_t first, std::size_t end) {
    std::map<std::int64_t, Lit> sums{{0, ~Lit()}};
    if (end - first == 1) {
      sums[terms_[first].coefficient] = terms_[first].literal;
      return sums;
    }
    const auto left = totalizer(first, std::midpoint(first, end));
    const auto right = totalizer(std::midpoint(first, end), end);
    for (const auto& [one, some] : left) {
      for (const auto& [other, more] : right) {
        if (one + other <= bound_ && !sums.contains(one + other)) sums[one + other] = fresh();
        add({~some, ~more, one + other <= bound_ ? sums[one + other] : Lit()});
      }
    }
    for (auto higher = std::next(sums.begin()); higher != sums.end(); ++higher)
      add({~higher->second, std::prev(higher)->second});
    return sums;
  }

 private:
  Lit fresh() {
    formula_.raise_max_var(formula_.max_var() + 1);
    return Lit(formula_.max_var());
  }

  void add(std::vector<Lit> clause) {
    if (std::ranges::count(clause, ~Lit()) > 0) return;
    std::erase(clause, Lit());
    clause.insert(clause.end(), guards_.begin(), guards_.end());
    formula_.add(clause);
  }

  Lit node(std::size_t level, std::int64_t room, bool is_equation) {
    if (room < 0) return {};
    if (level == terms_.size()) return Lit() ^ (!is_equation || room == 0);
    if (const auto known = by_room_.find({level, room}); known != by_room_.end())
      return known->second;
    const Lit low = node(level + 1, room, is_equation);
    const Lit high = node(level + 1, room - terms_[level].coefficient, is_equation);
    Lit& made = by_children_[{level, low, high}];
    if (low == high) made = low;
    if (!made && low != high) {
      made = fresh();
      add({~made, is_equation ? terms_[level].literal : Lit(), low});
      add({~made, ~terms_[level].literal, high});
    }
    return by_room_[{level, room}] = made;
  }

  Formula& formula_;
  std::vector<Term> terms_;
  std::int64_t bound_;
  Clause guards_;
  std::map<std::pair<std::size_t, std::int64_t>, Lit> by_room_;
  std::map<std::tuple<std::size_t, Lit, Lit>, Lit> by_children_;
};

SumStyle any_sum_encoding(Random& random) { return kSumStyles.at(random.below(kSumStyles.size())); }

/// Two or three sums on one row of literals. The last variable may be a guard.
Formula knapsacks(Random& random) {
  Formula formula;
  const Var size = random.between(4, 8);
  formula.raise_max_var(size + 1);
  if (random.one_in(2)) formula.add({Lit(1), Lit(2), Lit(size + 1, true), Lit(size)});
  for (std::uint32_t sums = random.between(2, 3); sums > 0; --sums) {
    std::vector<Term> terms;
    std::int64_t total = 0;
    for (Var var = 1; var <= size; ++var) {
      terms.push_back({Lit(var, (sums == 1) != random.one_in(8)), random.between(1, 5)});
      total += terms.back().coefficient;
    }
    if (random.one_in(10)) terms.push_back(random.pick(terms));
    const std::int64_t bound = total / 3 + random.below(4);
    const std::vector<Lit> guards(random.one_in(4) ? 1 : 0, Lit(size + 1));
    if (random.one_in(5)) {
      add_equation(formula, terms, bound);
    } else {
      add_sum(formula, terms, bound, any_sum_encoding(random), guards);
    }
  }
  return formula;
}

Formula tight_bins(Random& random) {
  const Var bins = random.between(2, 4);
  std::vector<std::int64_t> weights(random.between(bins + 2, 7));
  for (std::int64_t& weight : weights) weight = random.between(1, 5);
  const std::int64_t total = std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
  return bin_packing(weights, bins, total / bins + random.below(2), any_sum_encoding(random));
}

}  // namespace

void add_sum(Formula& formula, std::vector<Term> terms, std::int64_t most, SumStyle encoding,
             Clause guards) {
  const std::size_t size = terms.size();
  SumWriter writer(formula, std::move(terms), most, guards);
  if (encoding == SumStyle::kDiagram) writer.diagram();
  if (encoding == SumStyle::kCounter) writer.counter();
  if (encoding == SumStyle::kTotalizer) writer.totalizer(0, size);
}

void add_equation(Formula& formula, const std::vector<Term>& terms, std::int64_t sum) {
  SumWriter(formula, terms, sum, {}).equation();
}

Formula bin_packing(const std::vector<std::int64_t>& weights, Var bins, std::int64_t capacity,
                    SumStyle encoding) {
  Formula formula;
  for (Var item = 0; item < weights.size(); ++item) {
    for (Var bin = 0; bin < bins; ++bin) formula.add_literal(Lit(item * bins + bin + 1));
    formula.end_clause();
  }
  for (Var bin = 0; bin < bins; ++bin) {
    std::vector<Term> terms;
    for (Var item = 0; item < weights.size(); ++item)
      terms.push_back({Lit(item * bins + bin + 1), weights[item]});
    add_sum(formula, terms, capacity, encoding);
  }
  return formula;
}

Formula weighted_sum_formula(Random& random) {
  Formula formula = random.one_in(2) ? knapsacks(random) : tight_bins(random);
  while (formula.size() > 0 && random.one_in(3)) formula = damaged(formula, random);
  while (random.one_in(4)) formula.add({Lit::from_code(random.between(2, 9))});
  return formula;
}

}  // namespace orbical::test
