#pragma once

#include <functional>
#include <istream>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

/// What a witness does to the formula's variables.
struct Witness {
  /// The variables that it maps to literals of the formula. This need not be a permutation.
  std::vector<Permutation::Move> moves;
  /// Those that it maps to anything else, such as a constant.
  std::vector<Var> overwritten;
};

/// Reads what VeriPB does not vouch for in a proof from Proof::conclude_with, and that is valid
/// VeriPB. It calls back for each witness, and returns the clauses of the `rup` rules that end the
/// proof. The formula's variables are those up to `variables`. Throws std::runtime_error on a rule
/// that orbical does not write, such as an assumption.
Formula read_breaking_proof(std::istream& proof, Var variables,
                            const std::function<void(const Witness&)>& on_witness);

}  // namespace orbical
