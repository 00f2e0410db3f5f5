#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "proof/text/logger.hpp"
#include "symmetry/core/literal.hpp"

namespace orbical {

/// Certifies a solver's derivations. The solver must need no clause again once it has deleted it,
/// unless it has asked to keep it.
class SearchProof {
 public:
  using SolverId = std::uint64_t;

  /// Variables from here on are the solver's own, and get names that begin with the stem.
  static constexpr Var kFirstExtension = Var{1} << 30;

  /// Texts from several loggers may be joined if each has its own stem, or deletes its lemmas.
  explicit SearchProof(Logger& log, std::string stem = "ext")
      : log_(log), last_before_search_(log.last_id()), stem_(std::move(stem)) {}

  /// The proof's id for the clause that the solver is about to be given.
  void expect_original(ConstraintId id) { expected_ = id; }
  /// The same for the next clause that the check during the search has found. Text that is written
  /// later, and put in front, derives clause j under this label.
  void expect_found() { expects_found_ = true; }
  static Atom label(std::uint64_t found_clause) { return {"@f", found_clause}; }
  void add_original(SolverId id, bool is_empty);

  void add_derived(SolverId id, Clause clause, std::span<const SolverId> antecedents);
  /// A clause that is blocked on its first literal, which is of the solver's own.
  void add_definition(SolverId id, Clause clause);
  /// The negation of failed assumptions. The solver never refers to it.
  void add_core(Clause clause, std::span<const SolverId> antecedents);
  void remove(SolverId id);
  /// For an eliminated clause that a later assumption may bring back.
  void keep(SolverId id) {
    if (proof_id(id) > last_before_search_) kept_.insert(id);
  }

  /// kNone until the solver has the empty clause.
  ConstraintId contradiction() const { return contradiction_; }

 private:
  /// From this solver id on, until the next run, both numberings advance together.
  struct Run {
    SolverId solver_id;
    std::uint64_t proof_id;
  };

  void fill_gap_before(SolverId id);
  ConstraintId log_implied(Clause clause, std::span<const SolverId> antecedents);
  const std::vector<Atom>& atoms_of(Clause clause);
  void remember(SolverId solver_id, ConstraintId id);
  ConstraintId proof_id(SolverId id) const {
    if (id >= latest_.solver_id) return ConstraintId{latest_.proof_id + (id - latest_.solver_id)};
    return earlier_[id];
  }

  Logger& log_;
  ConstraintId last_before_search_;
  std::string stem_;
  /// For each of the solver's own variables the index in its name, or 0 before it has one.
  std::vector<std::uint64_t> name_indices_;
  ConstraintId expected_ = ConstraintId::kNone;
  bool expects_found_ = false;
  std::uint64_t found_clauses_ = 0;
  ConstraintId contradiction_ = ConstraintId::kNone;
  /// The search itself is one long run, so the map does not grow with the proof.
  Run latest_{0, 0};
  SolverId highest_ = 0;
  std::vector<ConstraintId> earlier_;
  std::vector<Atom> atoms_;
  std::vector<ConstraintId> hints_;
  std::vector<ConstraintId> deleted_;
  std::unordered_set<SolverId> kept_;
};

}  // namespace orbical
