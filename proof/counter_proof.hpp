#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "proof/text/logger.hpp"
#include "symmetry/rewrite/counts/counter.hpp"

namespace orbical {

/// Defines a counter's sums and thresholds, and derives its steps.
class CounterProof {
 public:
  enum class Thresholds : std::uint8_t { kOnlyInProof, kJoinFormula };

  /// `id_of` turns a hinted name into its constraint.
  CounterProof(Logger& log, const CounterDerivation& derivation, Thresholds thresholds,
               std::function<ConstraintId(std::uint32_t)> id_of);

  /// One for each step.
  std::vector<ConstraintId>& steps() { return steps_; }
  /// That at most so many inputs are true, if the last step keeps the root's sum below one more.
  /// That step's other literals become guards.
  ConstraintId derive_at_most(std::uint32_t most);
  /// Leaves nothing but the steps.
  void delete_definitions() { log_.delete_derived(definitions_); }

 private:
  struct Term {
    std::uint64_t weight;
    Atom atom;
  };
  struct Sum {
    std::vector<Term> terms;
    std::uint64_t total_weight = 0;
    /// If the terms are binary digits: that they are at least, and at most, the children's.
    ConstraintId covers_children = ConstraintId::kNone;
    ConstraintId within_children = ConstraintId::kNone;
    /// That the sum is at least 0, and at most the node's size.
    ConstraintId floor = ConstraintId::kNone;
    ConstraintId ceiling = ConstraintId::kNone;
  };
  struct Definition {
    ConstraintId if_true;
    ConstraintId if_false;
  };

  Atom atom_of(Lit lit) const;
  void define_sum(Counter::NodeId id);
  void replace_by_digits(Sum& sum, std::uint32_t size, ConstraintId ceiling);
  void write_terms(const std::vector<Term>& terms, bool negated);
  const Definition& definition(Counter::NodeId id, std::uint32_t number);
  /// The sum reaches the number if the threshold is true, and stays below it if not. For a leaf
  /// that needs no constraint.
  ConstraintId reaches(Counter::NodeId id, std::uint32_t number);
  ConstraintId below(Counter::NodeId id, std::uint32_t number);
  ConstraintId ceiling(Counter::NodeId id);
  ConstraintId add_up(std::vector<ConstraintId> ids, std::uint64_t divisor = 1);
  std::vector<ConstraintId> with_all_links(std::vector<ConstraintId> ids, ConstraintId Sum::*link);
  ConstraintId derive(const CounterStep& step);
  ConstraintId keep(ConstraintId id) { return definitions_.emplace_back(id); }

  Logger& log_;
  const Counter& counter_;
  std::function<ConstraintId(std::uint32_t)> id_of_;
  std::vector<Sum> sums_;
  /// Of the names of thresholds that live only in the proof.
  std::optional<std::uint64_t> index_before_thresholds_;
  std::unordered_map<Var, Definition> thresholds_;
  std::vector<ConstraintId> definitions_;
  std::vector<ConstraintId> steps_;
};

/// From literals that each make the others false by unit propagation, once the guards are false.
ConstraintId derive_at_most_one(Logger& log, Clause inputs, Clause guards);

}  // namespace orbical
