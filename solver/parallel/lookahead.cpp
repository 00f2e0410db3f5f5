#include "solver/parallel/lookahead.hpp"

#include <array>
#include <utility>

namespace orbical {
namespace {

constexpr double kWorthOfAssignment = 0.1;
/// What a shortened clause is worth, by its free literals. A longer one is worth nothing.
constexpr std::array kWorthOfLength{0.0, 0.0, 1.0, 0.25, 0.06, 0.015, 0.004};

}  // namespace

Lookahead::Lookahead(const Formula& formula, std::vector<float> weights)
    : formula_(formula),
      weights_(std::move(weights)),
      implied_(formula.code_count(),
               [&](auto add) {
                 for (ClauseIndex index = 0; index < formula.size(); ++index) {
                   const Clause clause = formula[index];
                   if (clause.size() != 2) continue;
                   add((~clause[0]).code(), clause[1].code());
                   add((~clause[1]).code(), clause[0].code());
                 }
               }),
      shortened_(formula.code_count(),
                 [&](auto add) {
                   for (ClauseIndex index = 0; index < formula.size(); ++index) {
                     if (formula[index].size() <= 2) continue;
                     for (const Lit lit : formula[index]) add((~lit).code(), index);
                   }
                 }),
      true_(formula.code_count(), 0),
      affected_(weights_.size(), 0) {
  for (ClauseIndex index = 0; consistent_ && index < formula.size(); ++index) {
    if (formula[index].size() <= 1)
      consistent_ = !formula[index].empty() && assign(formula[index][0]);
  }
  units_ = trail_.size();
}

bool Lookahead::reset() {
  undo(units_);
  return consistent_;
}

void Lookahead::undo(std::size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) true_[trail_.back().code()] = 0;
}

void Lookahead::push(Lit lit) {
  true_[lit.code()] = 1;
  trail_.push_back(lit);
  gain_ += kWorthOfAssignment * weights_[lit.var()];
}

bool Lookahead::assign(Lit lit) {
  if (!is_free(lit.var())) return is_true(lit);
  push(lit);
  return propagate(trail_.size() - 1);
}

std::optional<double> Lookahead::probe(Lit lit) {
  const std::size_t size = trail_.size();
  gain_ = 0;
  const bool consistent = assign(lit);
  undo(size);
  return consistent ? std::optional(gain_) : std::nullopt;
}

bool Lookahead::propagate(std::size_t from) {
  for (std::size_t at = from; at < trail_.size(); ++at) {
    const std::uint32_t code = trail_[at].code();
    work_ += 1 + implied_[code].size() / 4 + shortened_[code].size();
    for (const std::uint32_t other : implied_[code]) {
      const Lit lit = Lit::from_code(other);
      if (is_true(~lit)) return false;
      if (!is_true(lit)) push(lit);
    }
    for (const ClauseIndex index : shortened_[code]) {
      if (!visit(formula_[index])) return false;
    }
  }
  return true;
}

bool Lookahead::visit(Clause clause) {
  std::size_t free = 0;
  double weight = 0;
  Lit last;
  work_ += clause.size() / 8;
  for (const Lit lit : clause) {
    if (is_true(~lit)) continue;
    if (is_true(lit) || ++free == kWorthOfLength.size()) return true;
    weight += weights_[lit.var()];
    last = lit;
  }
  if (free == 1) push(last);
  if (free > 1) gain_ += kWorthOfLength[free] * weight / static_cast<double>(free);
  return free > 0;
}

std::vector<Var> Lookahead::affected_variables() {
  std::vector<Var> variables;
  for (std::size_t at = units_; at < trail_.size(); ++at) {
    for (const ClauseIndex index : shortened_[trail_[at].code()]) {
      const Clause clause = formula_[index];
      work_ += 1 + clause.size() / 4;
      if (std::ranges::any_of(clause, [&](Lit lit) { return is_true(lit); })) continue;
      const auto free = static_cast<std::size_t>(
          std::ranges::count_if(clause, [&](Lit lit) { return is_free(lit.var()); }));
      if (free < 2 || free >= kWorthOfLength.size()) continue;
      for (const Lit lit : clause) {
        if (!is_free(lit.var()) || weights_[lit.var()] == 0) continue;
        if (affected_[lit.var()] == 0) variables.push_back(lit.var());
        affected_[lit.var()] += static_cast<float>(kWorthOfLength[free]) * weights_[lit.var()];
      }
    }
  }
  std::ranges::stable_sort(variables, std::greater(), [&](Var var) { return affected_[var]; });
  for (const Var var : variables) affected_[var] = 0;
  return variables;
}

}  // namespace orbical
