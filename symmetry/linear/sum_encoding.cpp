#include "symmetry/linear/sum_encoding.hpp"

namespace orbical {

void SumEncoding::choose_tree(Wide too_much, Budget& budget) {
  // Only the other two shapes propagate all that the sum implies.
  constexpr std::uint64_t kWorthOfPropagation = 3;
  using Shape = SumTree::Shape;
  const bool is_even = std::ranges::all_of(
      terms_, [&](const WideTerm& term) { return term.coefficient == terms_.front().coefficient; });
  std::uint64_t to_beat = allowance_;
  for (const Shape shape : {Shape::kByDigits, Shape::kBalanced, Shape::kChain}) {
    if (is_even && shape != Shape::kBalanced) continue;
    SumTree tree(terms_, shape, too_much, shape == Shape::kByDigits ? 0 : to_beat / 2, budget);
    const std::optional<std::uint64_t> cost = tree.cost_of(too_much, to_beat, budget);
    if (!cost) continue;
    to_beat = std::min(to_beat, *cost * (shape == Shape::kByDigits ? kWorthOfPropagation : 1));
    tree_ = std::move(tree);
  }
}

void SumEncoding::limit(Wide most, Line bound, Clause guards, ClauseSink& sink, Budget& budget) {
  if (most >= total_) return;
  if (most < 0) return sink.add_part_of(guards, bound);
  if (!tree_ && !adders_) choose_tree(most + 1, budget);
  const auto cost = tree_ ? tree_->cost_of(most + 1, allowance_, budget) : std::nullopt;
  if (!cost) {
    tree_.reset();
    if (!adders_) adders_.emplace(terms_, sink, budget);
    return adders_->limit(most, bound, guards, sink);
  }
  allowance_ -= *cost;
  const Threshold too_much = tree_->threshold(most + 1, sink, budget);
  std::vector<Lit> clause(guards.begin(), guards.end());
  clause.push_back(~too_much.literal);
  sink.add(clause, sink.deriver().sum({{bound}, {too_much.if_true}}));
}

std::uint64_t allowance_per_term(std::uint64_t terms) {
  constexpr std::uint64_t kAllowanceOfFormula = 1'500'000;
  constexpr std::uint64_t kMostPerTerm = 2'000;
  return std::min(kMostPerTerm, kAllowanceOfFormula / (terms + 1));
}

void encode_inequality(const WideInequality& inequality, Line line,
                       std::uint64_t allowance_per_term, ClauseSink& sink, Budget& budget) {
  std::vector<Lit> guards;
  std::vector<WideTerm> missing;
  for (const auto& [lit, coefficient] : inequality.terms) {
    if (coefficient == inequality.degree) {
      guards.push_back(lit);
    } else {
      missing.push_back({~lit, coefficient});
    }
  }
  const Wide most = total_of(missing) - inequality.degree;
  const std::uint64_t allowance =
      std::max(allowance_per_term * missing.size(), 2 * AdderNetwork::cost_of(missing));
  SumEncoding(std::move(missing), allowance).limit(most, line, guards, sink, budget);
}

}  // namespace orbical
