#pragma once

#include <array>
#include <vector>

#include "competition/generator/families.hpp"
#include "symmetry/core/term.hpp"

namespace orbical::test {

enum class SumStyle : std::uint8_t {
  /// A reduced BDD with two clauses a node, the heaviest term first.
  kDiagram,
  /// A sequential weight counter, with all its cells.
  kCounter,
  /// A generalised totalizer with ordered outputs.
  kTotalizer
};
inline constexpr std::array kSumStyles{SumStyle::kDiagram, SumStyle::kCounter,
                                       SumStyle::kTotalizer};

/// The true terms weigh no more than `most`, unless a guard is true. Weights are positive. New
/// variables come after the formula's highest, which must cover the terms and the guards.
void add_sum(Formula& formula, std::vector<Term> terms, std::int64_t most, SumStyle encoding,
             Clause guards = {});
/// The true terms weigh just so much, by a BDD of if-then-elses.
void add_equation(Formula& formula, const std::vector<Term>& terms, std::int64_t sum);

/// Variable item * bins + bin + 1 puts an item into a bin.
Formula bin_packing(const std::vector<std::int64_t>& weights, Var bins, std::int64_t capacity,
                    SumStyle encoding);

/// Small problems with encoded weighted sums. Some have guards, given values, or a damaged
/// encoding. They may have too many variables for brute force.
Formula weighted_sum_formula(generator::Random& random);

}  // namespace orbical::test
