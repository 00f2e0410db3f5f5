#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/lists.hpp"
#include "symmetry/rewrite/counts/merge.hpp"

namespace orbical {

/// One reading of a merge as rules: if all of a rule's body is true, so is one of its heads. The
/// atoms are the merge's literals, its children's wires, and "this child is at this level or
/// above".
class MergeRules {
 public:
  using Atom = std::uint32_t;
  using RuleId = std::uint32_t;
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();
  /// A clause of the formula, or a lemma of child 0 or 1.
  struct Source {
    ClauseIndex index;
    std::optional<bool> child;
  };
  struct Mark {
    std::size_t trail;
    std::size_t pending;
    RuleId conflict;
  };

  MergeRules(const Formula& formula, const Merges& merges, Budget& budget)
      : formula_(formula),
        merges_(merges),
        budget_(budget),
        atom_of_(formula.max_var() + 1, kNone) {}

  /// The wires are the first atoms. Clauses that read a child's wire the other way are left out,
  /// but for those of an if-then-else. Returns whether there were none.
  bool load(const Merge& merge, bool side);
  Atom atom_of(Lit lit) const { return atom_of_[lit.var()]; }
  Atom level_atom(bool child, std::size_t level) const { return first_level_.at(child) + level; }
  /// None for a level.
  Lit literal_of(Atom atom) const { return atom < literals_.size() ? literals_[atom] : Lit(); }
  std::span<const Atom> body(RuleId rule) const { return bodies_[rule]; }
  std::span<const Atom> heads(RuleId rule) const { return heads_[rule]; }
  const Source& source(RuleId rule) const { return sources_[rule]; }
  bool is_some_head(Atom atom) const { return is_head_[atom]; }

  /// Makes it true, and with it all that rules with one head force.
  void assume(Atom atom, RuleId reason = kNone);
  void forbid(Atom atom, bool forbidden) { forbidden_[atom] = forbidden; }
  /// Also follows the rules that have one head left. Returns an atom to branch on, or kNone if
  /// there is a conflict or every rule is satisfied.
  Atom settle();
  Mark mark() const { return {trail_.size(), pending_.size(), conflict_}; }
  void undo(const Mark& mark);
  /// Spares settle() the rules that are satisfied. Marks taken between `since` and this call
  /// become invalid.
  void drop_satisfied(const Mark& since);

  bool is_true(Atom atom) const { return (values_[atom / 64] >> (atom % 64) & 1U) != 0; }
  /// The true atoms, in the order of their times.
  std::span<const Atom> trail() const { return trail_; }
  /// A bit for each atom.
  std::span<const std::uint64_t> values() const { return values_; }
  /// A rule whose body is true and whose heads are all forbidden, or kNone.
  RuleId conflict() const { return conflict_; }
  RuleId reason(Atom atom) const { return reasons_[atom]; }
  std::uint32_t time_of(Atom atom) const { return times_[atom]; }

 private:
  void add_atom(Lit lit);
  bool asks_for_false_input(Clause clause, Lit input, Atom own_atoms) const;
  bool add_clause(ClauseIndex index, Atom own_atoms);
  void add_lemmas(bool child, const Reading& reading);
  void end_rule(Source source);
  void set(Atom atom, RuleId reason);
  void fire(RuleId rule);
  void propagate(std::size_t from);

  const Formula& formula_;
  const Merges& merges_;
  Budget& budget_;
  std::vector<Atom> atom_of_;  // by variable
  std::vector<Lit> literals_;
  std::array<Atom, 2> first_level_{};
  Lists bodies_;
  Lists heads_;
  Lists rules_of_atom_;
  std::vector<Source> sources_;
  std::vector<bool> is_head_;
  std::vector<bool> is_input_;

  std::vector<std::uint64_t> values_;
  std::vector<bool> forbidden_;
  std::vector<RuleId> reasons_;
  std::vector<std::uint32_t> times_;
  std::vector<std::uint32_t> missing_;  // by rule
  std::vector<Atom> trail_;
  /// The rules with a true body and several heads.
  std::vector<RuleId> pending_;
  std::vector<std::uint32_t> votes_;
  RuleId conflict_ = kNone;
};

}  // namespace orbical
