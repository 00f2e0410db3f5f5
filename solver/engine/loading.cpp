#include "solver/engine/loading.hpp"

#include "symmetry/core/invariant.hpp"

namespace orbical {

bool Loading::load(const Formula& clauses, Cadical& solver, const std::function<bool()>& should_end,
                   SearchProof* proof, const IdOf& id_of) {
  for (; next_ < clauses.size(); ++next_) {
    if (next_ % kClausesPerPoll == 0 && should_end()) return false;
    assert_invariant(!clauses.is_count(next_), "every count is encoded before the search");
    if (proof != nullptr) proof->expect_original(id_of(next_));
    solver.add(clauses[next_]);
  }
  return true;
}

}  // namespace orbical
