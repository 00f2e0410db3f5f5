#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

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

  bool contains(Clause clause) { return slot_for(clause, hash(clause)).occupied(); }

  void insert(ClauseIndex index) {
    const Hash key = hash(formula_[index]);
    slot_for(formula_[index], key) = {index + 1, tag(key)};
  }
  /// Adds the clause to `formula`, the table's own, unless an equal one is there.
  bool append_if_new(Formula& formula, Clause clause) {
    const Hash key = hash(clause);
    Slot& slot = slot_for(clause, key);
    if (slot.occupied()) return false;
    formula.add(clause);
    slot = {formula.size(), tag(key)};
    return true;
  }

 private:
  struct Slot {
    ClauseIndex index_plus_one = 0;
    std::uint32_t tag = 0;
    bool occupied() const { return index_plus_one != 0; }
  };

  static std::uint32_t tag(Hash key) { return static_cast<std::uint32_t>(key >> 32U); }

  Slot& slot_for(Clause clause, Hash key) {
    for (std::size_t at = key;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (!slot.occupied()) return slot;
      if (slot.tag == tag(key) && equal(formula_[slot.index_plus_one - 1], clause)) return slot;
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
