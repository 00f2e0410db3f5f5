#pragma once

#include <deque>
#include <string>

#include "proof/orders/order_proof.hpp"
#include "symmetry/core/natural.hpp"

namespace orbical {

/// The order as a ripple comparator over blocks of variables, each compared as a binary number.
/// With one block of unbounded width it is the big-coefficient order of Bogaerts, Gocht, McCreesh
/// and Nordstrom (JAIR 2023). docs/proofs.md has the argument.
class BlockOrder final : public OrderProof {
 public:
  BlockOrder(Logger& log, std::size_t widest) : OrderProof(log), widest_(widest) {}

  void dominate(const Comparison& comparison) override;
  void derive_clauses(std::size_t index, std::span<const LexLink> links,
                      std::vector<ConstraintId>& ids) override;
  void clean_up() override;

 private:
  struct Power {
    Natural value;
    std::string text;
  };
  struct Term {
    std::size_t position;
    Atom left;
    Atom right;
  };
  /// flag <=> sum of weight * (right - left), plus the carry, is at least 1.
  struct Definition {
    ConstraintId forward;
    ConstraintId backward;
  };
  struct TouchedBlock {
    std::size_t number;  // from 1
    std::vector<Moved> moved;
    Definition flag;
  };
  struct Dominated {
    std::vector<TouchedBlock> blocks;
    ConstraintId first_flag_holds;
  };
  class Unfolding;

  void write_auxiliaries(std::size_t length, Copy copy) override;
  std::pair<std::size_t, Atom> write_specification(std::size_t length) override;
  void prove_reflexivity() override;
  void prove_transitivity(std::size_t length, const TransitivityPremises& premises) override;

  Definition define_flag(Atom flag, std::span<const Term> terms, Atom carry);
  void prove_goal(bool first, const std::vector<TouchedBlock>& blocks, ConstraintId negation);

  std::size_t width() const { return std::min(widest_, length()); }
  std::size_t block_count() const { return (length() + width() - 1) / width(); }
  const Power& power(std::size_t exponent);
  const Power& weight(std::size_t position) { return power(width() - 1 - position % width()); }
  /// More than all weights of a block together.
  const Power& big() { return power(width()); }

  std::size_t widest_;
  std::deque<Power> powers_;
  std::vector<Dominated> dominated_;
};

}  // namespace orbical
