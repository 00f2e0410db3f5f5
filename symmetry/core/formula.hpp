#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <vector>

#include "symmetry/core/literal.hpp"

namespace orbical {

using ClauseIndex = std::uint32_t;

inline constexpr Var kMaxVariables = 250'000'000;
inline constexpr std::uint64_t kMaxClauses = 1'000'000'000;
inline constexpr std::uint64_t kMaxLiterals = 4'000'000'000;

/// A list of constraints in one flat array. Each needs some number of its literals to be true: a
/// clause one, and a count more. "At most k of n" is the count that needs n - k of the negations.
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
  void add(Clause literals, std::uint32_t needed = 1) {
    for (const Lit lit : literals) add_literal(lit);
    end_clause();
    if (needed == 1) return;
    needed_.resize(size(), 1);
    needed_.back() = needed;
  }
  void add(std::initializer_list<Lit> clause) { add(Clause(clause.begin(), clause.size())); }

  /// Keeps the first clauses. max_var() stays.
  void truncate(ClauseIndex clauses) {
    starts_.resize(std::size_t{clauses} + 1);
    literals_.resize(starts_.back());
    if (needed_.size() > clauses) needed_.resize(clauses);
  }
  void reserve(std::size_t clauses, std::size_t literals) {
    starts_.reserve(clauses + 1);
    literals_.reserve(literals);
  }
  void raise_max_var(Var var) { max_var_ = std::max(max_var_, var); }

  Clause operator[](ClauseIndex index) const {
    return {literals_.data() + starts_[index], literals_.data() + starts_[index + 1]};
  }
  std::uint32_t needed(ClauseIndex index) const {
    return index < needed_.size() ? needed_[index] : 1;
  }
  bool is_count(ClauseIndex index) const { return needed(index) > 1; }
  /// How many of the literals may be false. With 1, their negations exclude each other.
  std::int64_t slack(ClauseIndex index) const {
    return std::int64_t{starts_[index + 1] - starts_[index]} - needed(index);
  }
  /// If not, all constraints are clauses.
  bool may_have_counts() const { return !needed_.empty(); }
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
  std::vector<Lit> literals_;
  std::vector<std::uint32_t> starts_{0};
  /// It ends with the last count.
  std::vector<std::uint32_t> needed_;
  Var max_var_ = 0;
};

}  // namespace orbical
