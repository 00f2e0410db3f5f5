#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/permutation.hpp"
#include "symmetry/rewrite/counts/counter.hpp"
#include "symmetry/rewrite/deriver.hpp"

namespace orbical {

struct Certificate;
struct FoundTable;

/// The input's clauses are named 0, 1, 2, ..., and each clause that a step adds takes the next
/// name.
using ClauseName = std::uint32_t;

/// The constraint that `compared`, read as a binary number, is at most its image.
struct Comparison {
  Permutation symmetry;
  /// A prefix of the moved literals of the order, less those that the earlier ones make equal to
  /// their images. Never empty.
  std::vector<Lit> compared;
};

/// Comparisons under one lexicographic order. Of several in one step, a later one's symmetries move
/// no variable of an earlier one's order or of that order's images.
struct OrderedSymmetries {
  std::vector<Lit> order;
  std::vector<Comparison> comparisons;
};

/// The clauses of one compared position.
struct LexLink {
  /// True if all earlier positions are equal to their images. None at the first position.
  Lit guard;
  Lit left;
  Lit right;
  /// The next position's guard. None at the last position.
  Lit equal;

  std::vector<Lit> ordering() const {
    return right == ~left ? guarded({right}) : guarded({~left, right});
  }
  std::vector<Lit> equal_if_left() const { return guarded({~left, equal}); }
  std::vector<Lit> equal_unless_right() const { return guarded({right, equal}); }

 private:
  std::vector<Lit> guarded(std::initializer_list<Lit> literals) const {
    std::vector<Lit> clause;
    clause.reserve(3);
    if (guard) clause.push_back(~guard);
    clause.insert(clause.end(), literals);
    return clause;
  }
};

/// Takes the guards from the variables after `last_variable`, and advances it.
inline std::vector<LexLink> lex_links(const Comparison& comparison, Var& last_variable) {
  std::vector<LexLink> links;
  Lit guard;
  for (const Lit left : comparison.compared) {
    const Lit equal = left == comparison.compared.back() ? Lit() : Lit(++last_variable);
    links.push_back({guard, left, comparison.symmetry(left), equal});
    guard = equal;
  }
  return links;
}

/// Hears each change to the formula, so that it can be certified. This base ignores them all.
class StepListener {
 public:
  StepListener() = default;
  StepListener(const StepListener&) = delete;
  StepListener& operator=(const StepListener&) = delete;
  virtual ~StepListener() = default;

  /// Whether exactly the names below this one have been given.
  virtual bool has_named(ClauseName /*next*/) const { return true; }

  /// For steps that spell out their own reasons.
  virtual Deriver& deriver() { return deaf_; }
  virtual Line line_of(ClauseName /*name*/) const { return Line::kNone; }
  /// Adds a line of the deriver's.
  virtual void add_line(Line /*line*/) {}

  /// An input clause repeats literals. It keeps its name.
  virtual void tidy(ClauseName /*name*/, Clause /*without_repeats*/) {}
  virtual void drop_tautology(ClauseName /*name*/) {}
  /// The remaining clauses imply this one by unit propagation.
  virtual void drop(ClauseName /*name*/) {}
  /// Adds what is left of a constraint without the literals that the units make false, and without
  /// those of a count that are true. A weighted count gives the weight of each false literal.
  virtual void add_shortened(ClauseName /*name*/, std::span<const ClauseName> /*units*/,
                             std::span<const Coefficient> /*weights*/, Clause /*satisfied*/) {}
  /// Adds a clause that follows by unit propagation on the hints, or on everything if there are
  /// none.
  virtual void add_implied(Clause /*clause*/, std::span<const ClauseName> /*hints*/) {}
  /// Adds a contradiction. `names` has those of all constraints, by index, and `used` the indices
  /// of those that the certificate rests on.
  virtual void add_refutation(const Certificate& /*certificate*/,
                              std::span<const ClauseName> /*names*/,
                              std::span<const ClauseIndex> /*used*/) {}
  /// Adds a unit whose negation occurs only in satisfied clauses. A sweep must follow a run of
  /// these, before any other step.
  virtual void add_pure(Lit /*unit*/) {}
  /// Adds the resolvent of the only clause with `link` and the only one with its negation, and
  /// removes both.
  virtual void add_joined(ClauseName /*first*/, ClauseName /*second*/, Lit /*link*/) {}
  /// Adds a clause. Making the witness true repairs any model that violates it.
  virtual void add_redundant(Clause /*clause*/, Lit /*witness*/) {}
  /// Removes such a clause.
  virtual void drop_redundant(ClauseName /*name*/, Lit /*witness*/) {}
  /// Adds that at most so many of the counter's inputs are true, or else a guard. The last step is
  /// the clause that says so of its root, and its other literals are the guards. The steps take no
  /// names, and their variables are free again afterwards.
  virtual void add_at_most(const CounterDerivation& /*derivation*/, std::uint32_t /*most*/) {}
  /// The same for inputs that each make the others false by unit propagation, once the guards
  /// are false.
  virtual void add_at_most_one(Clause /*inputs*/, Clause /*guards*/) {}
  /// Removes clauses that the rest does not imply.
  virtual void forget(std::span<const ClauseName> /*names*/) {}
  /// Adds the clause of each step.
  virtual void add_encoding(const CounterDerivation& /*encoding*/) {}
  /// Makes a clause whose literals occur nowhere else an exactly-one constraint. That takes no name
  /// and stays out of the formula, so the next consequences must assign all of these literals.
  virtual void take_as_exactly_one(ClauseName /*name*/, Clause /*clause*/) {}
  /// Adds a unit that the symmetry maps to its negation.
  virtual void add_negated(Lit /*unit*/, const Permutation& /*symmetry*/) {}
  /// Adds, for each order, clauses that follow by unit propagation from its comparisons, the
  /// formula, and that order's clauses before them. The comparisons are not kept.
  virtual void add_consequences(std::span<const OrderedSymmetries> /*sorted*/,
                                std::span<const Formula> /*clauses*/) {}
  /// Adds each link's clauses, in the order in which LexLink declares them.
  virtual void add_lex_leaders(std::span<const OrderedSymmetries> /*broken*/,
                               Var /*last_variable*/) {}
  /// Puts the table's order in force to the end, so that a search may add clauses under it. Adds
  /// lex-leader clauses likewise, for each of the table's swaps in turn; one may compare nothing.
  /// Only encodings and restored pieces may follow.
  virtual void order_table(const FoundTable& /*found*/, std::span<const Comparison> /*swaps*/,
                           Var /*last_variable*/) {}

 private:
  Deriver deaf_;
};

}  // namespace orbical
