#pragma once

#include <optional>
#include <string>
#include <vector>

#include "symmetry/core/formula.hpp"

namespace orbical {

/// The values are the exit codes, and IPASIR's results.
enum class Answer : std::uint8_t {
  kUnknown = 0,
  kSatisfiable = 10,
  kUnsatisfiable = 20,
  kOptimal = 30
};

/// By variable, from 1. Variables past its end are false.
using Model = std::vector<bool>;

inline bool is_true(Lit lit, const Model& model) {
  return (lit.var() < model.size() && model[lit.var()]) != lit.negated();
}

inline std::optional<ClauseIndex> first_falsified(const Formula& formula, const Model& model) {
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    const Constraint constraint = formula.constraint(index);
    std::int64_t missing = constraint.needed;
    for (std::size_t at = 0; missing > 0 && at < constraint.literals.size(); ++at) {
      if (is_true(constraint.literals[at], model)) missing -= constraint.weight(at);
    }
    if (missing > 0) return index;
  }
  return std::nullopt;
}

inline void require_model(const Formula& formula, const Model& model) {
  if (const std::optional<ClauseIndex> index = first_falsified(formula, model)) {
    throw std::logic_error("internal error: the model falsifies input clause " +
                           std::to_string(*index + 1));
  }
}

}  // namespace orbical
