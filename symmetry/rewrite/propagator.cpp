#include "symmetry/rewrite/propagator.hpp"

namespace orbical {

Propagator::Propagator(FormulaIndex& index)
    : index_(index),
      true_(index.formula().code_count(), false),
      false_literals_(index.formula().size(), 0) {}

void Propagator::assign(Lit lit, ClauseIndex reason) {
  if (is_true(lit)) return;
  true_[lit.code()] = true;
  trail_.push_back({lit, reason});
}

bool Propagator::force_by_weight(ClauseIndex index) {
  const Constraint count = index_.formula().constraint(index);
  index_.budget().spend(count.literals.size() / 2);
  std::int64_t slack = index_.formula().slack(index);
  for (std::size_t at = 0; at < count.literals.size(); ++at)
    slack -= is_false(count.literals[at]) ? count.weights[at] : 0;
  for (std::size_t at = 0; slack >= 0 && at < count.literals.size(); ++at) {
    if (count.weights[at] > slack && !is_false(count.literals[at]))
      assign(count.literals[at], index);
  }
  return slack >= 0;
}

bool Propagator::may_force(ClauseIndex index) const {
  return false_literals_[index] >= index_.formula().slack(index) ||
         index_.formula().is_weighted(index);
}

bool Propagator::force(ClauseIndex index) {
  if (index_.formula().is_weighted(index)) return force_by_weight(index);
  const Clause literals = index_.formula()[index];
  const auto falsified = std::ranges::count_if(literals, [&](Lit lit) { return is_false(lit); });
  index_.budget().spend(literals.size() / 4);
  if (falsified > index_.formula().slack(index)) return false;
  for (const Lit lit : literals) {
    if (!is_false(lit)) assign(lit, index);
  }
  return true;
}

std::optional<ClauseIndex> Propagator::assign_units() {
  for (ClauseIndex index = 0; index < index_.formula().size(); ++index) {
    if (may_force(index) && !force(index)) return index;
  }
  return std::nullopt;
}

std::optional<ClauseIndex> Propagator::propagate() {
  std::optional<ClauseIndex> conflict;
  // A weighted count is read whole, so it waits until nothing else is left to do.
  std::vector<ClauseIndex> waiting;
  while (!conflict && (propagated_ < trail_.size() || !waiting.empty())) {
    if (propagated_ == trail_.size()) {
      std::ranges::sort(waiting);
      waiting.erase(std::unique(waiting.begin(), waiting.end()), waiting.end());
      for (const ClauseIndex index : waiting) {
        if (!conflict && !force_by_weight(index)) conflict = index;
      }
      waiting.clear();
      continue;
    }
    const auto shortened = index_.clauses_with(~trail_[propagated_++].literal);
    for (const ClauseIndex index : shortened) {
      ++false_literals_[index];
      if (index_.formula().is_weighted(index)) {
        waiting.push_back(index);
      } else if (!conflict && may_force(index) && !force(index)) {
        conflict = index;
      }
    }
    index_.budget().spend(shortened.size());
  }
  return conflict;
}

void Propagator::reset() {
  const Budget::Whole whole(index_.budget());
  for (std::size_t at = 0; at < trail_.size(); ++at) {
    true_[trail_[at].literal.code()] = false;
    if (at >= propagated_) continue;
    for (const ClauseIndex index : index_.clauses_with(~trail_[at].literal))
      --false_literals_[index];
  }
  trail_.clear();
  propagated_ = 0;
}

}  // namespace orbical
