#pragma once

#include <vector>

#include "symmetry/linear/clause_sink.hpp"

namespace orbical {

/// Adds terms up to a binary number. It is small for any weights, and propagates little.
class AdderNetwork {
 public:
  AdderNetwork(std::span<const WideTerm> terms, ClauseSink& sink, Budget& budget);

  /// About its number of clauses.
  static std::uint64_t cost_of(std::span<const WideTerm> terms);
  /// As SumEncoding::limit, for a number from 0.
  void limit(Wide most, Line bound, Clause guards, ClauseSink& sink) const;

 private:
  /// From the lowest. A digit that is always 0 has no literal.
  std::vector<Lit> digits_;
  /// That the number is at most the sum.
  Line within_sum_ = Line::kNone;
};

}  // namespace orbical
