// probSAT (Balint and Schöning, SAT 2012). Random formulas want a gentle walk and structured ones a
// greedy one, so rounds try each kind, and every other round repeats the one that came closest.

#include "solver/engine/local_search.hpp"

#include <algorithm>
#include <utility>

#include "symmetry/rewrite/simplify.hpp"

namespace orbical {

LocalSearch::LocalSearch(const Formula& input, std::uint32_t seed)
    : random_(seed + 1),
      values_(input.max_var() + std::size_t{1}, 0),
      breaks_(values_.size(), 0),
      work_(set_up_work(input)) {
  simplify_input(input);
  occurrences_ = Lists(input.code_count(), [&](auto add) {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      for (const Lit lit : formula_[index]) add(lit.code(), index);
    }
  });
  clauses_.resize(formula_.size());
  for (ClauseIndex index = 0; index < formula_.size(); ++index) {
    ClauseState& state = clauses_[index];
    for (const Lit lit : formula_[index]) {
      if (!lit.negated()) continue;
      ++state.true_literals;
      state.true_variables ^= lit.var();
    }
    if (state.true_literals == 0) add_false(index);
    if (state.true_literals == 1) ++breaks_[state.true_variables];
  }
}

void LocalSearch::simplify_input(const Formula& input) {
  Budget budget(input.literals().size(), 1);
  StepListener no_proof;
  WorkingFormula working(input, no_proof, budget);
  simplify(working, PureLiterals::kAssign, budget);
  for (const auto& unit : working.units())
    values_[unit.literal.var()] = unit.literal.negated() ? 0 : 1;
  formula_ = working.constraints();
}

std::uint64_t LocalSearch::set_up_work(const Formula& input) {
  return 10 * input.literals().size() + input.max_var();
}

bool LocalSearch::run_until(std::uint64_t work) {
  while (!false_.empty() && work_ < work) {
    if (work_ >= round_ends_) begin_round();
    const Clause clause = formula_[false_[random_() % false_.size()]];
    work_ += 4 + clause.size();
    if (!clause.empty()) make_true(pick(clause));
    fewest_false_.at(greed_) = std::min(fewest_false_.at(greed_), false_.size());
  }
  return false_.empty();
}

void LocalSearch::begin_round() {
  constexpr std::uint64_t kShortestRound = 200'000;
  constexpr std::uint64_t kRoundsPerDoubling = 16;
  const bool explores = rounds_ < kGreeds.size() || rounds_ % 2 == 0;
  const std::uint64_t turn = rounds_ < kGreeds.size() ? rounds_ : rounds_ / 2;
  greed_ = explores ? turn % kGreeds.size()
                    : std::ranges::min_element(fewest_false_) - fewest_false_.begin();
  fewest_false_.at(greed_) = SIZE_MAX;
  ++rounds_;
  round_ends_ = work_ + kShortestRound + work_ / kRoundsPerDoubling;
  double chance = 1;
  for (double& entry : chances_) entry = std::exchange(chance, chance / kGreeds.at(greed_));
}

Lit LocalSearch::pick(Clause clause) {
  const auto chance = [&](Lit lit) {
    return chances_[std::min<std::size_t>(breaks_[lit.var()], kMostBreaks)];
  };
  double left = 0;
  for (const Lit lit : clause) left += chance(lit);
  left *= static_cast<double>(random_()) / std::minstd_rand::max();
  for (const Lit lit : clause) {
    left -= chance(lit);
    if (left <= 0) return lit;
  }
  return clause.back();
}

void LocalSearch::make_true(Lit lit) {
  const Var var = lit.var();
  values_[var] = lit.negated() ? 0 : 1;
  const auto gaining = occurrences_[lit.code()];
  const auto losing = occurrences_[(~lit).code()];
  work_ += (gaining.size() + losing.size()) / 2;
  for (const ClauseIndex index : gaining) {
    ClauseState& state = clauses_[index];
    if (state.true_literals == 0) {
      clauses_[false_.back()].position = state.position;
      false_[state.position] = false_.back();
      false_.pop_back();
      ++breaks_[var];
    } else if (state.true_literals == 1) {
      --breaks_[state.true_variables];
    }
    ++state.true_literals;
    state.true_variables ^= var;
  }
  for (const ClauseIndex index : losing) {
    ClauseState& state = clauses_[index];
    state.true_variables ^= var;
    if (--state.true_literals == 0) {
      add_false(index);
      --breaks_[var];
    } else if (state.true_literals == 1) {
      ++breaks_[state.true_variables];
    }
  }
}

void LocalSearch::add_false(ClauseIndex index) {
  clauses_[index].position = static_cast<std::uint32_t>(false_.size());
  false_.push_back(index);
}

}  // namespace orbical
