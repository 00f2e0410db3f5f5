#pragma once

#include "symmetry/linear/adder_network.hpp"
#include "symmetry/linear/normal_form.hpp"
#include "symmetry/linear/sum_tree.hpp"

namespace orbical {

/// Clauses that keep a sum within limits, each lower than the one before. It takes the smallest
/// tree, and adders once that would cost more than its allowance.
class SumEncoding {
 public:
  /// The allowance is in clauses, for all limits together.
  SumEncoding(std::vector<WideTerm> terms, std::uint64_t allowance)
      : terms_(std::move(terms)), total_(total_of(terms_)), allowance_(allowance) {}

  /// The sum is at most so much, or else a guard is true. The line says that, or more, as a sum of
  /// the negated terms and the guards.
  void limit(Wide most, Line bound, Clause guards, ClauseSink& sink, Budget& budget);

 private:
  void choose_tree(Wide too_much, Budget& budget);

  std::vector<WideTerm> terms_;
  Wide total_;
  std::uint64_t allowance_;
  std::optional<SumTree> tree_;
  std::optional<AdderNetwork> adders_;
};

/// What each term of a formula's counts may cost, in clauses, if they have so many in all.
std::uint64_t allowance_per_term(std::uint64_t terms);

/// The line is the inequality's, in which no coefficient is above the degree.
void encode_inequality(const WideInequality& inequality, Line line,
                       std::uint64_t allowance_per_term, ClauseSink& sink, Budget& budget);

}  // namespace orbical
