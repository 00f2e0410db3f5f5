#include "symmetry/core/linear_problem.hpp"

#include <algorithm>
#include <stdexcept>

#include "symmetry/core/formula.hpp"

namespace orbical {
namespace {

Wide sum_under(std::span<const Term> terms, const std::vector<bool>& model) {
  Wide sum = 0;
  for (const auto& [lit, coefficient] : terms) {
    if ((lit.var() < model.size() && model[lit.var()]) != lit.negated()) sum += coefficient;
  }
  return sum;
}

}  // namespace

void LinearProblem::add(std::span<const Term> terms, Wide degree) {
  if (size() >= kMaxClauses || terms_.size() + terms.size() > kMaxLiterals)
    throw std::length_error("more than 1000000000 constraints or 4000000000 terms");
  for (const Term& term : terms) raise_max_var(term.literal.var());
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  starts_.push_back(terms_.size());
  degrees_.push_back(degree);
}

void LinearProblem::add_clause(Clause clause) {
  for (const Lit lit : clause) {
    raise_max_var(lit.var());
    terms_.push_back({lit, 1});
  }
  add({}, 1);
}

void LinearProblem::minimise(Objective objective) {
  for (const Term& term : objective.terms) raise_max_var(term.literal.var());
  objective_ = std::move(objective);
}

void LinearProblem::raise_max_var(Var var) { max_var_ = std::max(max_var_, var); }

std::optional<std::size_t> LinearProblem::first_violated(const std::vector<bool>& model) const {
  for (std::size_t index = 0; index < size(); ++index) {
    if (sum_under(terms(index), model) < degree(index)) return index;
  }
  return std::nullopt;
}

Wide LinearProblem::cost(const std::vector<bool>& model) const {
  return objective_ ? objective_->constant + sum_under(objective_->terms, model) : 0;
}

}  // namespace orbical
