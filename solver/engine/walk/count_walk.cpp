// Each step takes a violated constraint, tries the flips that could help it, and makes the best.
// A constraint costs its penalty for each literal that it lacks, and where no flip lowers the cost,
// that constraint's penalty rises.

#include "solver/engine/walk/count_walk.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace orbical {

CountWalk::CountWalk(const Formula& formula, std::uint32_t seed)
    : formula_(formula),
      gates_(formula),
      first_use_(formula.code_count() + 1, 0),
      gate_of_(formula.size(), 0),
      true_inputs_(formula.size(), 0),
      asking_(formula.max_var() + std::size_t{1}, 0),
      values_(asking_.size(), 0),
      frozen_until_(asking_.size(), 0),
      states_(formula.size(), State{0, 0, 0}),
      random_(seed + 1),
      work_(set_up_work(formula)) {
  const auto each_literal = [&](Gates::Role role, auto visit) {
    for (ClauseIndex at = 0; at < formula.size(); ++at) {
      const Constraint constraint = formula.constraint(at);
      for (std::size_t i = 0; gates_.roles[at] == role && i < constraint.literals.size(); ++i)
        visit(at, constraint.literals[i], constraint.weight(i));
    }
  };
  for (Var var = 1; var < values_.size(); ++var)
    values_[var] = gates_.has(var) ? gates_.by_variable[var].negated() : random_() / 256 % 2;

  each_literal(Gates::Role::kDefinition, [&](ClauseIndex at, Lit lit, Coefficient) {
    if (gates_.has(lit.var())) gate_of_[at] = lit.var();
    if (lit == true_literal(lit.var())) ++true_inputs_[at];
  });
  fed_ = Lists(formula.code_count(), [&](auto add) {
    each_literal(Gates::Role::kDefinition, [&](ClauseIndex at, Lit lit, Coefficient) {
      if (!gates_.has(lit.var())) add(lit.code(), at);
    });
  });
  definitions_ = Lists(values_.size(), [&](auto add) {
    for (ClauseIndex at = 0; at < formula.size(); ++at) {
      if (gate_of_[at] != 0) add(gate_of_[at], at);
    }
  });
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    const Var gate = gate_of_[at];
    if (gate != 0 && true_inputs_[at] == 0 && asking_[gate]++ == 0) values_[gate] ^= 1U;
  }

  each_literal(Gates::Role::kConstraint, [&](ClauseIndex at, Lit lit, Coefficient weight) {
    ++first_use_[lit.code()];
    if (lit == true_literal(lit.var())) states_[at].lack -= weight;
  });
  std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
  uses_.resize(first_use_.back());
  each_literal(Gates::Role::kConstraint, [&](ClauseIndex at, Lit lit, Coefficient weight) {
    uses_[--first_use_[lit.code()]] = {at, weight};
  });
  for (ClauseIndex at = 0; at < formula.size(); ++at) {
    if (gates_.roles[at] != Gates::Role::kConstraint) continue;
    constexpr float kFirstPenalty = 3;
    raise_penalty(at);
    states_[at].penalty *= kFirstPenalty;
    states_[at].lack += formula.needed(at);
    if (states_[at].lack > 0) note_change(at);
  }
}

/// By one for a literal of its mean weight.
void CountWalk::raise_penalty(ClauseIndex constraint) {
  const std::int64_t total = formula_.slack(constraint) + formula_.needed(constraint);
  states_[constraint].penalty +=
      static_cast<float>(formula_[constraint].size()) / static_cast<float>(total);
}

/// It has just become violated, or satisfied.
void CountWalk::note_change(ClauseIndex constraint) {
  State& state = states_[constraint];
  if (state.lack > 0) {
    state.place = static_cast<std::uint32_t>(violated_.size());
    violated_.push_back(constraint);
  } else {
    states_[violated_.back()].place = state.place;
    violated_[state.place] = violated_.back();
    violated_.pop_back();
  }
}

double CountWalk::toggle(Var var, Flip kind) {
  values_[var] ^= 1U;
  double rise = 0;
  const auto add = [&](Lit lit, std::int64_t sign) {
    for (std::uint32_t at = first_use_[lit.code()]; at < first_use_[lit.code() + 1]; ++at) {
      State& state = states_[uses_[at].constraint];
      const std::int64_t before = std::max<std::int64_t>(state.lack, 0);
      state.lack += sign * uses_[at].weight;
      const std::int64_t after = std::max<std::int64_t>(state.lack, 0);
      rise += state.penalty * static_cast<float>(after - before);
      if (kind == Flip::kReal && (before > 0) != (after > 0)) note_change(uses_[at].constraint);
    }
  };
  add(true_literal(var), -1);
  add(~true_literal(var), 1);
  work_ += 1 + (first_use_[Lit(var).code() + 2] - first_use_[Lit(var).code()]) / 2;
  return rise;
}

double CountWalk::flip(Var var, Flip kind) {
  double rise = toggle(var, kind);
  const Lit now = true_literal(var);
  for (const ClauseIndex at : fed_[(~now).code()]) {
    if (--true_inputs_[at] == 0 && asking_[gate_of_[at]]++ == 0) rise += toggle(gate_of_[at], kind);
  }
  for (const ClauseIndex at : fed_[now.code()]) {
    if (true_inputs_[at]++ == 0 && --asking_[gate_of_[at]] == 0) rise += toggle(gate_of_[at], kind);
  }
  work_ += (fed_[now.code()].size() + fed_[(~now).code()].size()) / 2;
  return rise;
}

void CountWalk::gather_candidates(ClauseIndex constraint) {
  constexpr std::size_t kMostCandidates = 24;
  candidates_.clear();
  for (const Lit lit : formula_[constraint]) {
    if (lit == true_literal(lit.var())) continue;
    if (!gates_.has(lit.var())) candidates_.push_back(lit.var());
    // To make a gate true, one true input of a definition must go. To make it false, one must come.
    const bool is_wanted = lit == gates_.by_variable[lit.var()];
    for (const ClauseIndex at : definitions_[lit.var()]) {
      if (is_wanted != (true_inputs_[at] > 0)) continue;
      for (const Lit input : formula_[at]) {
        if (input.var() != lit.var() && is_wanted == (input == true_literal(input.var())))
          candidates_.push_back(input.var());
      }
    }
  }
  work_ += 4 + formula_[constraint].size() / 2 + candidates_.size();
  const std::size_t kept = std::min(kMostCandidates, candidates_.size());
  for (std::size_t at = 0; at < kept; ++at)
    std::swap(candidates_[at], candidates_[at + random_() % (candidates_.size() - at)]);
  candidates_.resize(kept);
}

void CountWalk::step() {
  constexpr std::uint32_t kLongestFreeze = 3;
  ++steps_;
  const ClauseIndex chosen = violated_[random_() % violated_.size()];
  gather_candidates(chosen);
  Var best = 0;
  double least = std::numeric_limits<double>::infinity();
  for (const Var var : candidates_) {
    if (frozen_until_[var] > steps_) continue;
    const double rise = flip(var, Flip::kTrial);
    flip(var, Flip::kTrial);
    if (rise < least) best = var;
    least = std::min(least, rise);
  }
  if (least >= 0) raise_penalty(chosen);
  if (best == 0) return;
  flip(best, Flip::kReal);
  frozen_until_[best] = steps_ + 1 + random_() % kLongestFreeze;
}

std::optional<Model> CountWalk::run_until(std::uint64_t until) {
  while (!violated_.empty() && work_ < until) step();
  if (!violated_.empty()) return std::nullopt;
  return Model(values_.begin(), values_.end());
}

}  // namespace orbical
