#pragma once

#include "symmetry/core/lists.hpp"
#include "symmetry/counting/rows.hpp"

namespace orbical {

/// Finds sets of literals of which at most one can be true, greedily, and adds them as rows.
class Cliques {
 public:
  Cliques(Lists exclusions, Rows& rows);

  /// Puts each exclusion into a large clique. With `indirect`, the exclusions are no clauses: pairs
  /// are then worth a row, and only those between literals that something demands are covered.
  void cover(bool indirect);
  /// Cliques that the point violates.
  void separate(const Fractions& point);

 private:
  using Code = std::uint32_t;

  std::span<const Code> excluded_by(Code code) const;
  void take_clause_if_clique(Clause clause);
  void cover_from(Code first, bool indirect);
  void start(Code first);
  bool fits(Code code) const { return reached_[code] == level_; }
  void take(Code code);
  /// Takes candidates_ that fit, those that are demanded and exclude most of the others first.
  void grow();
  void mark_covered();
  void add_row();

  Lists exclusions_;
  Rows& rows_;
  /// By code: whether it is in a constraint of three literals or more.
  std::vector<bool> demanded_;
  /// Where each literal's exclusions begin in covered_.
  std::vector<std::size_t> offsets_;
  std::vector<bool> covered_;
  /// Each member excludes those after it.
  std::vector<Code> clique_;
  std::vector<Code> candidates_;
  /// By code. It equals level_ for the literals that all members exclude.
  std::vector<std::uint64_t> reached_;
  std::uint64_t level_ = 0;
};

}  // namespace orbical
