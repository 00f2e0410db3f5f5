#include "proof/search_proof.hpp"

namespace orbical {

void SearchProof::remember(SolverId solver_id, ConstraintId id) {
  highest_ = std::max(highest_, solver_id);
  if (proof_id(solver_id) == id) return;
  while (earlier_.size() <= highest_) earlier_.push_back(proof_id(earlier_.size()));
  earlier_[solver_id] = id;
  latest_ = {highest_, static_cast<std::uint64_t>(earlier_.back())};
}

void SearchProof::add_original(SolverId id, bool is_empty) {
  if (std::exchange(expects_found_, false)) {
    fill_gap_before(id);
    log_ << "pol " << label(found_clauses_++);
    expected_ = log_.derive();
  }
  remember(id, expected_);
  if (is_empty && contradiction_ == ConstraintId::kNone) contradiction_ = expected_;
}

/// A solver id that was never used gets a filler, so that the current run goes on.
void SearchProof::fill_gap_before(SolverId id) {
  constexpr std::uint64_t kLongestFilledGap = 64;
  const auto gap = [&] {
    return static_cast<std::uint64_t>(proof_id(id)) - static_cast<std::uint64_t>(log_.last_id()) -
           1;
  };
  while (gap() > 0 && gap() <= kLongestFilledGap &&
         ConstraintId{latest_.proof_id} > last_before_search_) {
    log_ << "rup >= 0 : ~";
    deleted_.push_back(log_.derive());
  }
}

void SearchProof::log_derived(SolverId id) {
  if (contradiction_ != ConstraintId::kNone) return;
  fill_gap_before(id);
  const ConstraintId derived = log_.rup(literals_, hints_);
  remember(id, derived);
  if (literals_.empty()) contradiction_ = derived;
}

/// What existed before the search stays: deleting from the core would need a check.
void SearchProof::remove(SolverId id) {
  constexpr std::size_t kBatch = 500;
  if (contradiction_ != ConstraintId::kNone || proof_id(id) <= last_before_search_) return;
  if (!kept_.empty() && kept_.contains(id)) return;
  deleted_.push_back(proof_id(id));
  if (deleted_.size() >= kBatch) log_.delete_derived(deleted_);
}

}  // namespace orbical
