#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "symmetry/core/constraint.hpp"

namespace orbical {

using ClauseIndex = std::uint32_t;

inline constexpr Var kMaxVariables = 250'000'000;
inline constexpr std::uint64_t kMaxClauses = 1'000'000'000;
inline constexpr std::uint64_t kMaxLiterals = 4'000'000'000;

/// A list of constraints in one flat array. Clauses pay nothing for the counts' numbers.
class Formula {
 public:
  void add_literal(Lit lit) {
    literals_.push_back(lit);
    max_var_ = std::max(max_var_, lit.var());
  }
  void end_clause() {
    if (literals_.size() > kMaxLiterals || starts_.size() > kMaxClauses) {
      throw std::length_error("more than 1000000000 clauses or 4000000000 literals");
    }
    starts_.push_back(static_cast<std::uint32_t>(literals_.size()));
  }
  void add(Clause clause) {
    for (const Lit lit : clause) add_literal(lit);
    end_clause();
  }
  void add_constraint(const Constraint& constraint) {
    add(constraint.literals);
    if (constraint.needed > 1) make_count(constraint.needed, constraint.weights);
  }
  /// Of the latest clause.
  void make_count(Coefficient needed, std::span<const Coefficient> weights) {
    counts_.resize(size());
    counts_.back().needed = needed;
    if (std::ranges::all_of(weights, [](Coefficient weight) { return weight == 1; })) return;
    counts_.back().extra_weight =
        std::accumulate(weights.begin(), weights.end(), -std::int64_t{std::ssize(weights)});
    weights_.resize(literals_.size() - weights.size());
    weights_.insert(weights_.end(), weights.begin(), weights.end());
  }
  void add(std::initializer_list<Lit> clause) { add(Clause(clause.begin(), clause.size())); }

  /// Keeps the first clauses. max_var() stays.
  void truncate(ClauseIndex clauses) {
    starts_.resize(std::size_t{clauses} + 1);
    literals_.resize(starts_.back());
    if (counts_.size() > clauses) counts_.resize(clauses);
    if (weights_.size() > literals_.size()) weights_.resize(literals_.size());
  }
  void reserve(std::size_t clauses, std::size_t literals) {
    starts_.reserve(clauses + 1);
    literals_.reserve(literals);
  }
  void raise_max_var(Var var) { max_var_ = std::max(max_var_, var); }

  /// By literal code: a number that stands for what the literal adds to an objective, and 0 for
  /// nothing. A symmetry must keep it.
  using Prices = std::shared_ptr<const std::vector<std::uint32_t>>;
  void set_prices(Prices prices) { prices_ = std::move(prices); }
  std::uint32_t price(Lit lit) const {
    return prices_ && lit.code() < prices_->size() ? (*prices_)[lit.code()] : 0;
  }
  bool is_priced(Var var) const { return price(Lit(var)) + price(~Lit(var)) > 0; }
  /// No constraints, but these variables and prices.
  Formula emptied() const {
    Formula empty;
    empty.max_var_ = max_var_;
    empty.prices_ = prices_;
    return empty;
  }

  Clause operator[](ClauseIndex index) const {
    return {literals_.data() + starts_[index], literals_.data() + starts_[index + 1]};
  }
  Constraint constraint(ClauseIndex index) const {
    if (!is_weighted(index)) return {(*this)[index], needed(index)};
    return {(*this)[index],
            needed(index),
            {weights_.data() + starts_[index], weights_.data() + starts_[index + 1]}};
  }
  Coefficient needed(ClauseIndex index) const {
    return index < counts_.size() ? counts_[index].needed : 1;
  }
  bool is_weighted(ClauseIndex index) const {
    return index < counts_.size() && counts_[index].extra_weight > 0;
  }
  bool is_count(ClauseIndex index) const { return needed(index) > 1; }
  /// How much weight may be false, and so at most how many literals. With 1, their negations
  /// exclude each other.
  std::int64_t slack(ClauseIndex index) const {
    const std::int64_t length = starts_[index + 1] - starts_[index];
    if (index >= counts_.size()) return length - 1;
    return length + counts_[index].extra_weight - counts_[index].needed;
  }
  /// If not, all constraints are clauses.
  bool may_have_counts() const { return !counts_.empty(); }
  /// In two stages, some time apart: first where the clause is, then the clause.
  void prefetch_start(ClauseIndex index) const { __builtin_prefetch(&starts_[index]); }
  void prefetch_literals(ClauseIndex index) const {
    __builtin_prefetch(literals_.data() + starts_[index]);
  }
  ClauseIndex size() const { return static_cast<ClauseIndex>(starts_.size() - 1); }
  /// All literals, those of an unfinished clause included.
  Clause literals() const { return literals_; }
  bool has_open_clause() const { return literals_.size() > starts_.back(); }
  Var max_var() const { return max_var_; }
  /// The size of an array indexed by Lit::code().
  std::size_t code_count() const { return 2 * (std::size_t{max_var_} + 1); }

 private:
  struct Count {
    Coefficient needed = 1;
    /// The sum of the weights, less the number of literals.
    std::int64_t extra_weight = 0;
  };

  std::vector<Lit> literals_;
  std::vector<std::uint32_t> starts_{0};
  /// It ends with the last count.
  std::vector<Count> counts_;
  /// Beside the literals, and set only for weighted counts. It ends with the last of them.
  std::vector<Coefficient> weights_;
  Prices prices_;
  Var max_var_ = 0;
};

}  // namespace orbical
