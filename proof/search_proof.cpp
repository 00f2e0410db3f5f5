#include "proof/search_proof.hpp"

#include "symmetry/core/invariant.hpp"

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

const std::vector<Atom>& SearchProof::atoms_of(Clause clause) {
  atoms_.clear();
  for (const Lit lit : clause) {
    if (lit.var() < kFirstExtension) {
      atoms_.push_back(log_.atom(lit));
      continue;
    }
    const std::size_t at = lit.var() - kFirstExtension;
    if (at >= name_indices_.size()) name_indices_.resize(at + 1, 0);
    if (name_indices_[at] == 0) name_indices_[at] = log_.fresh_indices(1) + 1;
    atoms_.push_back({stem_.c_str(), name_indices_[at], lit.negated()});
  }
  return atoms_;
}

ConstraintId SearchProof::log_implied(Clause clause, std::span<const SolverId> antecedents) {
  hints_.clear();
  for (const SolverId antecedent : antecedents) hints_.push_back(proof_id(antecedent));
  // Literals are quicker to write than atoms.
  const ConstraintId derived =
      name_indices_.empty() ? log_.rup(clause, hints_) : log_.rup(atoms_of(clause), hints_);
  if (clause.empty()) contradiction_ = derived;
  return derived;
}

void SearchProof::add_derived(SolverId id, Clause clause, std::span<const SolverId> antecedents) {
  if (contradiction_ != ConstraintId::kNone) return;
  fill_gap_before(id);
  remember(id, log_implied(clause, antecedents));
}

void SearchProof::add_definition(SolverId id, Clause clause) {
  assert_invariant(!clause.empty() && clause.front().var() >= kFirstExtension,
                   "the solver defines only variables of its own");
  if (contradiction_ != ConstraintId::kNone) return;
  fill_gap_before(id);
  const std::vector<Atom>& atoms = atoms_of(clause);
  remember(id, log_.red(atoms, atoms.front()));
}

void SearchProof::add_core(Clause clause, std::span<const SolverId> antecedents) {
  if (contradiction_ == ConstraintId::kNone) log_implied(clause, antecedents);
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
