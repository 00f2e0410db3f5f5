#pragma once

#include <map>
#include <memory>
#include <vector>

#include "proof/text/logger.hpp"
#include "symmetry/rewrite/steps.hpp"

namespace orbical {

enum class ProofOrder : std::uint8_t { kBlock, kChain, kBigint };

struct OrderOptions {
  ProofOrder order = ProofOrder::kBlock;
  /// At most 56, so that every sum of coefficients fits a machine word.
  std::size_t block_width = 56;
};

/// One way to define the lexicographic order, and to derive comparisons under it. Each batch of
/// symmetries goes through load, dominate, unload, derive_clauses (if wanted) and clean_up.
class OrderProof {
 public:
  explicit OrderProof(Logger& log) : log_(log) {}
  OrderProof(const OrderProof&) = delete;
  OrderProof& operator=(const OrderProof&) = delete;
  virtual ~OrderProof() = default;

  /// Moves every constraint to the core.
  void load(std::vector<Lit> order);
  /// Derives the comparison, in a form from which unit propagation gets all that it would from the
  /// lex-leader clauses.
  virtual void dominate(const Comparison& comparison) = 0;
  void unload();
  /// For the batch's comparison number `index`. Appends, for each of the links' clauses, the id of
  /// a constraint that propagates at least as much.
  virtual void derive_clauses(std::size_t index, std::span<const LexLink> links,
                              std::vector<ConstraintId>& ids) = 0;
  /// Deletes all of the batch but the clauses.
  virtual void clean_up();

 protected:
  /// A position of the loaded order, from 0, that a symmetry moves.
  struct Moved {
    std::size_t position;
    Lit left;
    Lit right;
  };
  /// The stems of one copy of the order's variables: (left, right, its auxiliary variables).
  enum class Copy : std::uint8_t { kOwn, kSecond, kThird };

  virtual void write_auxiliaries(std::size_t length, Copy copy) = 0;
  /// Returns the number of constraints, and the atom that says "left is at most right".
  virtual std::pair<std::size_t, Atom> write_specification(std::size_t length) = 0;
  struct TransitivityPremises {
    IdRange left_middle;
    IdRange middle_right;
    IdRange left_right;
    IdRange holds;
    ConstraintId negated_goal;
  };
  /// Each must end in a contradiction.
  virtual void prove_reflexivity() = 0;
  virtual void prove_transitivity(std::size_t length, const TransitivityPremises& premises) = 0;

  /// Opens the subproof of `dom`, and returns the negated constraint.
  ConstraintId begin_dominance(Atom claim, const Permutation& symmetry);
  struct Goal {
    IdRange specification;
    ConstraintId assumption;
  };
  /// The first goal shows that the image is no greater, the second that it is smaller.
  Goal begin_goal(bool first);
  void end_goal(bool first);
  ConstraintId end_dominance();

  std::vector<Moved> moved_positions(const Permutation& symmetry) const;
  std::size_t position_of(Lit lit) const { return position_of_variable_[lit.var()]; }
  std::size_t length() const { return order_.size(); }
  void write_names(const char* stem, std::size_t count);
  /// Marks a constraint for clean_up.
  ConstraintId scaffold(ConstraintId id) { return scaffolding_.emplace_back(id); }
  Logger& log() { return log_; }

 private:
  std::size_t define(std::size_t length);

  Logger& log_;
  std::vector<Lit> order_;
  std::vector<std::uint32_t> position_of_variable_;
  /// The size of the specification, for each length that has a definition.
  std::map<std::size_t, std::size_t> defined_;
  std::vector<ConstraintId> scaffolding_;
};

std::unique_ptr<OrderProof> make_order_proof(const OrderOptions& options, Logger& log);

}  // namespace orbical
