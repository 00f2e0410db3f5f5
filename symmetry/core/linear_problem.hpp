#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "symmetry/core/term.hpp"

namespace orbical {

/// A sum to be made as small as possible.
struct Objective {
  std::vector<Term> terms;
  Wide constant = 0;
};

/// Inequalities over literals as a user wrote them, in the order in which a checker numbers them.
/// A coefficient may be negative or zero, but not the least int64_t, and a variable may be
/// repeated.
class LinearProblem {
 public:
  /// The terms add up to `degree` or more.
  void add(std::span<const Term> terms, Wide degree);
  void add_clause(Clause clause);
  void minimise(Objective objective);
  void raise_max_var(Var var);

  std::size_t size() const { return degrees_.size(); }
  std::span<const Term> terms(std::size_t index) const {
    return {terms_.data() + starts_[index], terms_.data() + starts_[index + 1]};
  }
  Wide degree(std::size_t index) const { return degrees_[index]; }
  std::size_t term_count() const { return terms_.size(); }
  const std::optional<Objective>& objective() const { return objective_; }
  Var max_var() const { return max_var_; }

  /// A model is by variable, from 1, and variables past its end are false.
  std::optional<std::size_t> first_violated(const std::vector<bool>& model) const;
  /// Zero without an objective.
  Wide cost(const std::vector<bool>& model) const;

  /// What the checker calls each variable, from index 1. If there are none, variable 7 is "x7".
  std::vector<std::string> names;

 private:
  std::vector<Term> terms_;
  std::vector<std::size_t> starts_{0};
  std::vector<Wide> degrees_;
  std::optional<Objective> objective_;
  Var max_var_ = 0;
};

}  // namespace orbical
