#include "solver/optimise/weighted_rows.hpp"

namespace orbical {

WeightedRows::WeightedRows(const NormalForm& normal)
    : normal_(normal), starts_(max_var() + std::size_t{3}, 0) {
  for (std::uint32_t row = 0; row < size(); ++row)
    for_each_term(row, [&](Lit lit, Wide) { ++starts_[lit.var() + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  uses_.resize(starts_.back());
  for (std::uint32_t row = 0; row < size(); ++row) {
    for_each_term(row, [&](Lit lit, Wide coefficient) {
      uses_[starts_[lit.var() + 1]++] = {coefficient, row, lit};
    });
  }
}

std::vector<Wide> WeightedRows::slacks_under(const Model& model) const {
  std::vector<Wide> slacks(size());
  for (std::uint32_t row = 0; row < size(); ++row) {
    slacks[row] = -degree(row);
    for_each_term(row, [&](Lit lit, Wide coefficient) {
      slacks[row] += is_true(lit, model) ? coefficient : 0;
    });
  }
  return slacks;
}

void drop_needless_costs(const WeightedRows& rows, std::span<const WideTerm> costs, Model& model) {
  std::vector<Wide> slacks = rows.slacks_under(model);
  std::vector<WideTerm> paid;
  for (const WideTerm& term : costs) {
    if (is_true(term.literal, model)) paid.push_back(term);
  }
  std::ranges::stable_sort(paid, std::greater{}, &WideTerm::coefficient);
  const auto drop = [&](const WideTerm& term) {
    const auto uses = rows.uses_of(term.literal.var());
    const auto is_needed = [&](const WeightedRows::Use& use) {
      return use.literal == term.literal && use.coefficient > slacks[use.row];
    };
    if (std::ranges::any_of(uses, is_needed)) return false;
    for (const WeightedRows::Use& use : uses)
      slacks[use.row] += use.literal == term.literal ? -use.coefficient : use.coefficient;
    model[term.literal.var()].flip();
    return true;
  };
  // A chain of implications could take a pass for each link.
  constexpr int kMostPasses = 8;
  for (int pass = 0; pass < kMostPasses && std::erase_if(paid, drop) > 0; ++pass) {
  }
}

}  // namespace orbical
