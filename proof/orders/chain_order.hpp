#pragma once

#include "proof/orders/order_proof.hpp"

namespace orbical {

/// The order of Anders et al., "Faster Certified Symmetry Breaking Using Orders With Auxiliary
/// Variables", AAAI 2026: two auxiliary variables for each position. Positions count from 1 here,
/// as in the paper.
class ChainOrder final : public OrderProof {
 public:
  using OrderProof::OrderProof;

  void dominate(const Comparison& comparison) override;
  void derive_clauses(std::size_t index, std::span<const LexLink> links,
                      std::vector<ConstraintId>& ids) override;
  void clean_up() override;

 private:
  /// at_least(i): left >= right at every position up to i. at_most(i): left <= right
  /// lexicographically up to i.
  struct Circuit {
    const char* at_least_stem;
    const char* at_most_stem;
    std::uint64_t offset = 0;

    Atom at_least(std::size_t i) const { return {at_least_stem, offset + i}; }
    Atom at_most(std::size_t i) const { return {at_most_stem, offset + i}; }
  };
  struct Dominated {
    Circuit circuit;
    std::vector<Moved> moved;
  };
  static constexpr Circuit kSpecification{"$a", "$d", 0};

  void write_auxiliaries(std::size_t length, Copy copy) override;
  std::pair<std::size_t, Atom> write_specification(std::size_t length) override;
  void prove_reflexivity() override;
  void prove_transitivity(std::size_t length, const TransitivityPremises& premises) override;

  std::vector<ConstraintId> define_circuit(const Circuit& circuit,
                                           const std::vector<std::pair<Atom, Atom>>& pairs);
  void bridge_unmoved_positions(const std::vector<Moved>& moved);
  void prove_image_no_greater(const Dominated& symmetry);
  void prove_image_smaller(const Dominated& symmetry);

  std::vector<Dominated> dominated_;
};

}  // namespace orbical
