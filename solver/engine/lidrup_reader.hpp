#pragma once

#include <string_view>
#include <vector>

#include "solver/engine/cadical.hpp"
#include "solver/engine/cadical_variables.hpp"

namespace orbical {

/// Reads binary LIDRUP, CaDiCaL's proof format for incremental solving. Unlike LRAT, it numbers the
/// given clauses, tells an eliminated clause from a deleted one, and derives failed assumptions.
class LidrupReader {
 public:
  LidrupReader(SearchProof& proof, Cadical::Assumes assumes, const CadicalVariables& variables)
      : proof_(proof), assumes_(assumes), variables_(variables) {}

  /// They must be whole steps.
  void read(std::string_view steps);

 private:
  void read_lemma();
  void read_core();
  void read_removal(bool may_return);
  std::uint64_t read_number();
  void read_literals();
  /// Returns whether one of them is negative.
  bool read_ids();

  SearchProof& proof_;
  Cadical::Assumes assumes_;
  const CadicalVariables& variables_;
  std::string_view rest_;
  std::vector<Lit> literals_;
  std::vector<SearchProof::SolverId> ids_;
};

}  // namespace orbical
