#include "solver/python/unit_propagation.hpp"

#include <algorithm>
#include <utility>

namespace orbical::python {

void UnitPropagation::catch_up(const GivenProblem& given) {
  for (; next_clause_ < given.clauses.size(); ++next_clause_) {
    const Clause clause = given.clauses[next_clause_];
    std::vector<Lit> sorted(clause.begin(), clause.end());
    std::ranges::sort(sorted);
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    WideInequality inequality{{}, 1};
    for (const Lit lit : sorted) inequality.terms.push_back({lit});
    add(std::move(inequality));
  }
  for (; next_weighted_ < given.weighted.size(); ++next_weighted_) {
    if (auto inequality = given.normalised(next_weighted_)) add(std::move(*inequality));
  }
}

void UnitPropagation::make_room_for(Var var) {
  const std::size_t codes = Lit(var + 1).code();
  if (codes <= is_true_.size()) return;
  occurrences_.resize(codes);
  is_true_.resize(codes, false);
}

void UnitPropagation::add(WideInequality inequality) {
  if (is_refuted_) return;
  const auto index = static_cast<std::uint32_t>(rows_.size());
  Row& row = rows_.emplace_back(Row{std::move(inequality.terms), -inequality.degree});
  std::ranges::stable_sort(row.terms, std::greater(), &WideTerm::coefficient);
  std::uint32_t place = 0;
  for (const auto& [lit, coefficient] : row.terms) {
    make_room_for(lit.var());
    occurrences_[lit.code()].push_back({index, place++});
    if (!is_true_[(~lit).code()]) row.slack += coefficient;
  }
  is_refuted_ = !force_by(row) || !follow_trail_from(0);
  trail_.clear();
}

void UnitPropagation::assign(Lit lit) {
  is_true_[lit.code()] = true;
  trail_.push_back(lit);
  for (const auto [row, place] : occurrences_[(~lit).code()])
    rows_[row].slack -= rows_[row].terms[place].coefficient;
}

bool UnitPropagation::force_by(const Row& row) {
  if (row.slack < 0) return false;
  for (const auto& [lit, coefficient] : row.terms) {
    if (coefficient <= row.slack) break;
    if (!is_true_[lit.code()] && !is_true_[(~lit).code()]) assign(lit);
  }
  return true;
}

bool UnitPropagation::follow_trail_from(std::size_t start) {
  for (std::size_t at = start; at < trail_.size(); ++at) {
    for (const Occurrence occurrence : occurrences_[(~trail_[at]).code()]) {
      if (!force_by(rows_[occurrence.row])) return false;
    }
  }
  return true;
}

UnitPropagation::Result UnitPropagation::propagate(Clause assumptions) {
  bool is_consistent = !is_refuted_;
  for (const Lit lit : assumptions) {
    make_room_for(lit.var());
    if (!is_consistent || is_true_[lit.code()]) continue;
    is_consistent = !is_true_[(~lit).code()];
    if (!is_consistent) break;
    assign(lit);
    is_consistent = follow_trail_from(trail_.size() - 1);
  }
  for (const Lit lit : trail_) {
    is_true_[lit.code()] = false;
    for (const auto [row, place] : occurrences_[(~lit).code()])
      rows_[row].slack += rows_[row].terms[place].coefficient;
  }
  return {is_consistent, std::exchange(trail_, {})};
}

}  // namespace orbical::python
