#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/core/hash.hpp"

namespace orbical {

/// Finds a formula's clauses by their literals, in any order. No clause may repeat a literal.
class ClauseTable {
 public:
  ClauseTable(const Formula& formula, std::size_t capacity)
      : formula_(formula), slots_(std::bit_ceil(capacity + capacity / 2 + 2)) {}

  static Hash hash(Clause clause) {
    Hash sum = 0;
    for (const Lit lit : clause) sum += mix(lit.code());
    return sum;
  }
  void prefetch(Hash key) const { __builtin_prefetch(&slots_[key & (slots_.size() - 1)]); }

  bool contains(Clause clause) { return contains(clause, hash(clause)); }
  bool contains(Clause clause, Hash key) { return slot_for(clause, key) != 0; }

  /// Enters the whole formula, which must not repeat a clause.
  void insert_all(Budget& budget) {
    for (ClauseIndex index = 0; index < formula_.size(); ++index) {
      prefetch_ahead(formula_, index);
      const Hash key = hash(formula_[index]);
      slot_for(formula_[index], key) = entry(formula_[index], key, index);
      budget.spend(2 * formula_[index].size());
    }
  }
  /// Adds the clause to `formula`, the table's own, unless an equal one is there.
  bool append_if_new(Formula& formula, Clause clause) {
    const Hash key = hash(clause);
    Slot& slot = slot_for(clause, key);
    if (slot != 0) return false;
    slot = entry(clause, key, formula.size());
    formula.add(clause);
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

  static Slot entry(Clause clause, Hash key, ClauseIndex index) {
    if (clause.size() != 2) return (key & ~kBinary & ~kLowHalf) | (index + 1);
    const auto [low, high] = std::minmax(clause[0], clause[1]);
    return kBinary | Slot{high.code()} << 32U | low.code();
  }

  Slot& slot_for(Clause clause, Hash key) {
    const Slot wanted = entry(clause, key, 0);
    for (std::size_t at = key;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot == 0) return slot;
      if ((slot ^ wanted) > kLowHalf) continue;
      if (clause.size() == 2 ? slot == wanted : equal(formula_[(slot & kLowHalf) - 1], clause))
        return slot;
    }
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
