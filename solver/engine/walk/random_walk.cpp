// probSAT (Balint and Schöning, SAT 2012). Random formulas want a gentle walk and structured ones a
// greedy one, so rounds try each kind, and every other round repeats the one that came closest.

#include "solver/engine/walk/random_walk.hpp"

#include <algorithm>
#include <utility>

namespace orbical {

RandomWalk::RandomWalk(const WalkClauses& clauses, std::uint32_t seed)
    : formula_(clauses.formula),
      state_(clauses),
      random_(seed + 1),
      breaks_(state_.values().size(), 0) {
  state_.start(*this);
}

bool RandomWalk::run_until(std::uint64_t work) {
  while (!state_.false_clauses().empty() && work_ < work) {
    if (work_ >= round_ends_) begin_round();
    const Clause clause =
        formula_[state_.false_clauses()[random_() % state_.false_clauses().size()]];
    work_ += 4 + clause.size();
    if (!clause.empty()) work_ += state_.flip(pick(clause), *this);
    fewest_false_.at(greed_) = std::min(fewest_false_.at(greed_), state_.false_clauses().size());
  }
  return state_.false_clauses().empty();
}

void RandomWalk::jump_to(const Model& target) {
  for (Var var = 1; var < target.size(); ++var) {
    if (target[var] != values()[var]) work_ += state_.flip(var, *this);
  }
}

void RandomWalk::begin_round() {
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

Var RandomWalk::pick(Clause clause) {
  const auto chance = [&](Lit lit) { return chances_[std::min(breaks_[lit.var()], kMostBreaks)]; };
  double left = 0;
  for (const Lit lit : clause) left += chance(lit);
  left *= static_cast<double>(random_()) / std::minstd_rand::max();
  for (const Lit lit : clause) {
    left -= chance(lit);
    if (left <= 0) return lit.var();
  }
  return clause.back().var();
}

}  // namespace orbical
