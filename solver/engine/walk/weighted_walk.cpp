// DDFW (Ishtaiwi, Thornton, Sattar and Pham, CP 2005), with the linear transfer of Chowdhury, Codel
// and Heule, NFM 2023. Clauses that are hard to satisfy gather weight from their neighbours, which
// suits formulas where a few variables matter much more than the rest.

#include "solver/engine/walk/weighted_walk.hpp"

#include "symmetry/core/budget.hpp"

namespace orbical {
namespace {

constexpr std::int64_t kFirstWeight = 1000;
/// A donor gives this much, and this part of its weight.
constexpr std::int64_t kFixedGift = 175;
constexpr std::int64_t kGiftDivisor = 13;
constexpr std::uint32_t kRandomDonorOneIn = 10;
constexpr int kTriesForRandomDonor = 100;
constexpr std::size_t kCandidatesCompared = 64;

}  // namespace

WeightedWalk::WeightedWalk(const WalkClauses& clauses, std::uint32_t seed)
    : clauses_(clauses),
      state_(clauses),
      random_(seed + 1),
      weights_(clauses.formula.size(), kFirstWeight),
      gains_(state_.values().size(), 0),
      is_candidate_(gains_.size(), 0) {
  state_.start(*this);
}

bool WeightedWalk::run_until(std::uint64_t work) {
  while (!state_.false_clauses().empty() && work_ < work) {
    if (const Var var = best_flip(); var != 0) {
      work_ += state_.flip(var, *this);
      continue;
    }
    // Many false clauses around a hub would make this step quadratic.
    const std::uint64_t step_ends = work_ + Budget::kPollInterval;
    for (const ClauseIndex clause : state_.false_clauses()) {
      if (work_ >= step_ends) break;
      move_weight_to(clause);
    }
  }
  return state_.false_clauses().empty();
}

void WeightedWalk::reward(Var var, Weight gain) {
  gains_[var] += gain;
  if (gains_[var] <= 0 || is_candidate_[var] != 0) return;
  is_candidate_[var] = 1;
  candidates_.push_back(var);
}

void WeightedWalk::reward_all(ClauseIndex clause, Weight gain) {
  work_ += 1 + clauses_.formula[clause].size() / 2;
  for (const Lit lit : clauses_.formula[clause]) reward(lit.var(), gain);
}

Var WeightedWalk::best_flip() {
  Var best = 0;
  work_ += 4;
  for (std::size_t at = 0; at < std::min(candidates_.size(), kCandidatesCompared);) {
    const Var var = candidates_[at];
    work_ += at % 2;
    if (gains_[var] > 0) {
      if (gains_[var] > gains_[best]) best = var;
      ++at;
    } else {
      is_candidate_[var] = 0;
      candidates_[at] = candidates_.back();
      candidates_.pop_back();
    }
  }
  return best;
}

/// A true clause that has lost no weight: mostly the heaviest that shares a literal.
std::optional<ClauseIndex> WeightedWalk::donor_for(ClauseIndex clause) {
  std::optional<ClauseIndex> donor;
  Weight least = kFirstWeight;
  const auto consider = [&](ClauseIndex other) {
    if (weights_[other] < least || state_.true_literals(other) == 0) return;
    donor = other;
    least = weights_[other] + 1;
  };
  if (random_() % kRandomDonorOneIn != 0) {
    for (const Lit lit : clauses_.formula[clause]) {
      work_ += 1 + clauses_.occurrences[lit.code()].size() / 2;
      for (const ClauseIndex other : clauses_.occurrences[lit.code()]) consider(other);
    }
  }
  for (int tries = 0; !donor && tries < kTriesForRandomDonor; ++tries, ++work_)
    consider(static_cast<ClauseIndex>(random_() % weights_.size()));
  return donor;
}

void WeightedWalk::move_weight_to(ClauseIndex clause) {
  const std::optional<ClauseIndex> donor = donor_for(clause);
  if (!donor) return;
  const Weight gift = kFixedGift + weights_[*donor] / kGiftDivisor;
  weights_[*donor] -= gift;
  if (state_.true_literals(*donor) == 1) reward(state_.critical_variable(*donor), gift);
  weights_[clause] += gift;
  reward_all(clause, gift);
}

}  // namespace orbical
