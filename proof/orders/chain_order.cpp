// A symmetry under the chain order, after the paper's appendix "Deriving the Symmetry-Breaking
// Clauses". The symmetry gets the order's circuit over its moved positions only, with s for a and t
// for d, and each goal relates the two circuits by a few propagation steps for each position.

#include "proof/orders/chain_order.hpp"

namespace orbical {

void ChainOrder::dominate(const Comparison& comparison) {
  std::vector<Moved> positions = moved_positions(comparison.symmetry);
  const Circuit circuit{"s", "t", log().fresh_indices(positions.size())};
  const Dominated& symmetry = dominated_.emplace_back(Dominated{circuit, std::move(positions)});
  std::vector<std::pair<Atom, Atom>> pairs;
  for (const Moved& moved : symmetry.moved) {
    pairs.emplace_back(log().atom(moved.left), log().atom(moved.right));
  }
  for (const ConstraintId id : define_circuit(symmetry.circuit, pairs)) scaffold(id);

  begin_dominance(symmetry.circuit.at_most(pairs.size()), comparison.symmetry);
  for (const bool first : {true, false}) {
    begin_goal(first);
    bridge_unmoved_positions(symmetry.moved);
    first ? prove_image_no_greater(symmetry) : prove_image_smaller(symmetry);
    log().rup({});
    end_goal(first);
  }
  end_dominance();
}

/// Across unmoved positions, the specification's variables keep their values.
void ChainOrder::bridge_unmoved_positions(const std::vector<Moved>& moved) {
  for (std::size_t j = 1; j < moved.size(); ++j) {
    const std::size_t from = moved[j - 1].position + 1;
    const std::size_t to = moved[j].position;
    if (from == to) continue;
    for (const auto variable : {&Circuit::at_least, &Circuit::at_most}) {
      const Atom before = (kSpecification.*variable)(from);
      const Atom after = (kSpecification.*variable)(to);
      log().rup({~before, after});
      log().rup({before, ~after});
    }
  }
}

/// The order is total: d or t holds at every position.
void ChainOrder::prove_image_no_greater(const Dominated& symmetry) {
  const auto a = [&](std::size_t j) {
    return kSpecification.at_least(symmetry.moved[j - 1].position + 1);
  };
  const auto d = [&](std::size_t j) {
    return kSpecification.at_most(symmetry.moved[j - 1].position + 1);
  };
  const auto t = [&](std::size_t j) { return symmetry.circuit.at_most(j); };
  log().rup({d(1), t(1)});
  for (std::size_t j = 1; j < symmetry.moved.size(); ++j) {
    log().rup({~symmetry.circuit.at_least(j), d(j)});
    log().rup({~a(j), t(j)});
    log().rup({t(j + 1), d(j)});
    log().rup({d(j + 1), t(j)});
    log().rup({d(j + 1), t(j + 1)});
  }
}

/// Here the two circuits compare the same pairs, so t follows from d.
void ChainOrder::prove_image_smaller(const Dominated& symmetry) {
  for (std::size_t j = 1; j <= symmetry.moved.size(); ++j) {
    log().rup({symmetry.circuit.at_most(j)});
    if (j == symmetry.moved.size()) break;
    log().rup({kSpecification.at_least(symmetry.moved[j - 1].position + 1),
               ~symmetry.circuit.at_least(j)});
  }
}

/// Each guard is defined as a copy of the circuit's s, which outlives the circuit.
void ChainOrder::derive_clauses(std::size_t index, std::span<const LexLink> links,
                                std::vector<ConstraintId>& ids) {
  const Dominated& symmetry = dominated_[index];
  const LexLink* link = links.data();
  for (std::size_t j = 1; j <= symmetry.moved.size(); ++j) {
    const Atom s = symmetry.circuit.at_least(j);
    if (symmetry.moved[j - 1].left != link->left) {
      scaffold(log().rup({~log().atom(link->guard), s}));
      continue;
    }
    ids.push_back(log().rup(link->ordering()));
    if (!link->equal) return;
    const Atom equal = log().atom(link->equal);
    scaffold(log().red({~equal, s}, ~equal));
    scaffold(log().red({equal, ~s}, equal));
    ids.push_back(log().rup(link->equal_if_left()));
    ids.push_back(log().rup(link->equal_unless_right()));
    ++link;
  }
}

void ChainOrder::clean_up() {
  OrderProof::clean_up();
  dominated_.clear();
}

}  // namespace orbical
