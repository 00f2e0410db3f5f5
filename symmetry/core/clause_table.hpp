#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/hash.hpp"

namespace orbical {

/// Finds a formula's constraints by their literals, in any order. None may repeat a literal.
class ClauseTable {
 public:
  ClauseTable(const Formula& formula, std::size_t capacity)
      : formula_(formula), slots_(std::bit_ceil(capacity + capacity / 2 + 2)) {}

  static Hash hash(Clause clause) {
    Hash sum = 0;
    for (const Lit lit : clause) sum += mix(lit.code());
    return sum;
  }
  static Hash hash_of(const Constraint& constraint) {
    Hash sum = hash(constraint.literals) + constraint.needed - 1;
    for (std::size_t at = 0; at < constraint.weights.size(); ++at)
      sum += (constraint.weights[at] - 1) * mix(constraint.literals[at].code());
    return sum;
  }
  void prefetch(Hash key) const { __builtin_prefetch(&slots_[key & (slots_.size() - 1)]); }

  bool contains(Clause clause) { return contains({clause}, hash(clause)); }
  bool contains(const Constraint& constraint, Hash key) { return slot_for(constraint, key) != 0; }

  /// Enters the whole formula, which must not repeat a constraint.
  void insert_all(Budget& budget) {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      prefetch_ahead(formula_, index);
      const Constraint constraint = formula_.constraint(index);
      const Hash key = hash_of(constraint);
      slot_for(constraint, key) = entry(constraint, key, index);
      budget.spend(2 * formula_[index].size());
    }
  }
  /// Adds the constraint to `formula`, the table's own, unless an equal one is there.
  bool append_if_new(Formula& formula, const Constraint& constraint) {
    const Hash key = hash_of(constraint);
    Slot& slot = slot_for(constraint, key);
    if (slot != 0) return false;
    slot = entry(constraint, key, formula.size());
    formula.add_constraint(constraint);
    return true;
  }
  /// For a loop over `source` that has reached `index`.
  void prefetch_ahead(const Formula& source, ClauseIndex index) const {
    constexpr ClauseIndex kLookahead = 12;
    if (index + kLookahead < source.size()) prefetch(hash(source[index + kLookahead]));
  }

 private:
  /// A binary clause itself, which saves two cache misses; for any other, part of its hash and its
  /// index plus one. Zero if empty.
  using Slot = std::uint64_t;
  static constexpr Slot kBinary = Slot{1} << 63U;
  static constexpr Slot kLowHalf = 0xffff'ffff;

  static Slot entry(const Constraint& constraint, Hash key, ClauseIndex index) {
    const Clause clause = constraint.literals;
    if (clause.size() != 2 || constraint.needed != 1)
      return (key & ~kBinary & ~kLowHalf) | (index + 1);
    const auto [low, high] = std::minmax(clause[0], clause[1]);
    return kBinary | Slot{high.code()} << 32U | low.code();
  }

  Slot& slot_for(const Constraint& constraint, Hash key) {
    const Slot wanted = entry(constraint, key, 0);
    for (std::size_t at = key;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot == 0) return slot;
      if ((slot ^ wanted) > kLowHalf) continue;
      const auto index = static_cast<ClauseIndex>((slot & kLowHalf) - 1);
      if (wanted >= kBinary ? slot == wanted : equal(formula_.constraint(index), constraint))
        return slot;
    }
  }

  bool equal(const Constraint& stored, const Constraint& other) {
    if (stored.needed != other.needed || !equal(stored.literals, other.literals)) return false;
    return (stored.weights.empty() && other.weights.empty()) ||
           heavy_terms(stored) == heavy_terms(other);
  }

  static std::vector<std::pair<Lit, Coefficient>> heavy_terms(const Constraint& constraint) {
    std::vector<std::pair<Lit, Coefficient>> terms;
    for (std::size_t at = 0; at < constraint.weights.size(); ++at) {
      if (constraint.weights[at] > 1)
        terms.emplace_back(constraint.literals[at], constraint.weights[at]);
    }
    std::ranges::sort(terms);
    return terms;
  }

  bool equal(Clause stored, Clause clause) {
    constexpr std::size_t kLongestScanned = 8;
    if (stored.size() != clause.size()) return false;
    if (clause.size() <= kLongestScanned) {
      return std::ranges::all_of(
          stored, [&](Lit lit) { return std::ranges::find(clause, lit) != clause.end(); });
    }
    marks_.resize(formula_.code_count());
    for (const Lit lit : clause) marks_[lit.code()] = true;
    const bool same = std::ranges::all_of(stored, [&](Lit lit) { return marks_[lit.code()]; });
    for (const Lit lit : clause) marks_[lit.code()] = false;
    return same;
  }

  const Formula& formula_;
  std::vector<Slot> slots_;
  std::vector<bool> marks_;
};

}  // namespace orbical
