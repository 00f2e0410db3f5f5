#include "symmetry/plan/propagator.hpp"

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

std::optional<ClauseIndex> Propagator::propagate() {
  std::optional<ClauseIndex> conflict;
  while (!conflict && propagated_ < trail_.size()) {
    const auto shortened = index_.clauses_with(~trail_[propagated_++].literal);
    for (const ClauseIndex index : shortened) {
      const Clause clause = index_.formula()[index];
      if (++false_literals_[index] + 1 < clause.size() || conflict) continue;
      const auto open = std::ranges::find_if(clause, [&](Lit lit) { return !is_false(lit); });
      if (open == clause.end()) {
        conflict = index;
      } else {
        assign(*open, index);
      }
    }
    index_.budget().spend(1 + 2 * shortened.size());
  }
  return conflict;
}

void Propagator::reset() {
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
