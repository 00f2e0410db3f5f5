#pragma once

#include <span>
#include <string>
#include <vector>

#include "proof/table/copy_plan.hpp"

namespace orbical {

/// The order under which a table is broken during the search. It is on the *shadow*, a relabelled
/// copy in the core: the smaller copy wins, and among equal ones the matrices nearer the identity.
/// docs/proofs.md has the argument.
class ShadowOrder {
 public:
  /// Both must outlive it.
  ShadowOrder(Logger& log, const CopyPlan& plan);

  const CopyNames& names() const { return names_; }
  /// Defines and loads it, and so moves every constraint to the core.
  void load();
  /// Ends the subproof of a `dom`, given a constraint that says that the witness makes it smaller.
  ConstraintId end_dominance(ConstraintId is_smaller);

  /// Flag p says that the table, from entry p of its order on, is at most `images` from there on.
  struct Comparator {
    std::vector<Atom> flags;
    /// What each flag implies.
    std::vector<ConstraintId> forward;
    std::vector<ConstraintId> backward;
  };
  Comparator define_comparator(std::vector<Atom> flags, std::span<const Atom> images);
  /// Ends a `dom` for the comparator's first flag, whose witness has been written. It must give the
  /// shadow the values `images`, and the matrices the values of `placements`, or else constants.
  /// `covers_table` is the result of ShadowProof::begin.
  ConstraintId end_comparison(const Comparator& comparator, ConstraintId covers_table,
                              const CopyNames* placements);

 private:
  Logger& log_;
  const CopyPlan& plan_;
  CopyNames names_;
  std::vector<std::uint64_t> weights_;
  /// The weight of the order's last entry: more than all placements together.
  std::uint64_t unit_;
};

/// The sum of the constraints as the digits of a binary number, the first the highest.
void add_as_digits(Pol& pol, std::span<const ConstraintId> later_digits);

}  // namespace orbical
