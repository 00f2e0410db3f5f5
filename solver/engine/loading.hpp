#pragma once

#include "solver/engine/cadical.hpp"

namespace orbical {

/// Gives a formula's clauses to a solver, in as many pieces as stops cut that into.
class Loading {
 public:
  static constexpr ClauseIndex kClausesPerPoll = 4096;
  using IdOf = std::function<ConstraintId(ClauseIndex)>;

  /// Goes on where the last call ended. Returns false if `should_end` came first. A solver that is
  /// traced needs its proof, and the id that each clause has there.
  bool load(const Formula& clauses, Cadical& solver, const std::function<bool()>& should_end,
            SearchProof* proof = nullptr, const IdOf& id_of = {});

 private:
  ClauseIndex next_ = 0;
};

}  // namespace orbical
