// The chain order's specification and transitivity proof, after the paper's appendix "Defining the
// Lexicographical Order".

#include <array>

#include "proof/orders/chain_order.hpp"

namespace orbical {
namespace {

/// One copy of the specification inside the transitivity proof.
struct Compared {
  IdRange ids;
  std::size_t length;
  const char* left;
  const char* right;
  const char* at_least;
  const char* at_most;

  ConstraintId at_least_forward(std::size_t i) const { return ids[2 * (i - 1)]; }
  ConstraintId at_least_backward(std::size_t i) const { return ids[2 * (i - 1) + 1]; }
  ConstraintId at_most_forward(std::size_t i) const { return ids[2 * (length - 1) + 2 * (i - 1)]; }
  ConstraintId at_most_backward(std::size_t i) const { return ids[2 * (length - 1) + 2 * i - 1]; }
};

/// Given that the relation holds, derives for each i: at_least(i - 1) implies left <= right at i.
std::vector<ConstraintId> positionwise(Logger& log, const Compared& relation, ConstraintId holds) {
  std::vector<ConstraintId> ordered(relation.length + 1);
  for (std::size_t i = relation.length; i > 1; --i) {
    const ConstraintId both = Pol(log, relation.at_most_forward(i)).add(holds, "4").derive();
    ordered[i] = Pol(log, both).weaken({relation.at_most, i - 1}).derive();
    holds = Pol(log, both)
                .weaken({relation.at_least, i - 1})
                .weaken({relation.left, i})
                .weaken({relation.right, i})
                .saturate()
                .derive();
  }
  ordered[1] = Pol(log, relation.at_most_forward(1)).add(holds).derive();
  return ordered;
}

}  // namespace

void ChainOrder::write_auxiliaries(std::size_t length, Copy copy) {
  write_names(std::array{"$a", "$b", "$c"}.at(static_cast<std::size_t>(copy)), length - 1);
  write_names(std::array{"$d", "$e", "$f"}.at(static_cast<std::size_t>(copy)), length);
}

std::vector<ConstraintId> ChainOrder::define_circuit(
    const Circuit& circuit, const std::vector<std::pair<Atom, Atom>>& pairs) {
  std::vector<ConstraintId> ids;
  // The first term is the defined variable, and also the witness.
  const auto define = [&](std::initializer_list<std::pair<int, Atom>> terms, int degree) {
    log() << "red";
    for (const auto& [coefficient, atom] : terms) log() << ' ' << coefficient << ' ' << atom;
    log() << " >= " << degree;
    ids.push_back(log().by_setting(terms.begin()->second));
  };
  for (std::size_t i = 1; i < pairs.size(); ++i) {
    const auto [x, y] = pairs[i - 1];
    const Atom a = circuit.at_least(i);
    if (i == 1) {
      define({{1, ~a}, {1, x}, {1, ~y}}, 1);
      define({{2, a}, {1, ~x}, {1, y}}, 2);
    } else {
      define({{3, ~a}, {2, circuit.at_least(i - 1)}, {1, x}, {1, ~y}}, 3);
      define({{2, a}, {2, ~circuit.at_least(i - 1)}, {1, ~x}, {1, y}}, 2);
    }
  }
  for (std::size_t i = 1; i <= pairs.size(); ++i) {
    const auto [x, y] = pairs[i - 1];
    const Atom d = circuit.at_most(i);
    if (i == 1) {
      define({{1, ~d}, {1, y}, {1, ~x}}, 1);
      define({{2, d}, {1, ~y}, {1, x}}, 2);
    } else {
      const Atom a = circuit.at_least(i - 1);
      define({{4, ~d}, {3, circuit.at_most(i - 1)}, {1, ~a}, {1, y}, {1, ~x}}, 4);
      define({{3, d}, {3, ~circuit.at_most(i - 1)}, {1, a}, {1, ~y}, {1, x}}, 3);
    }
  }
  return ids;
}

std::pair<std::size_t, Atom> ChainOrder::write_specification(std::size_t length) {
  std::vector<std::pair<Atom, Atom>> pairs;
  for (std::size_t i = 1; i <= length; ++i) pairs.emplace_back(Atom{"u", i}, Atom{"v", i});
  return {define_circuit(kSpecification, pairs).size(), kSpecification.at_most(length)};
}

void ChainOrder::prove_reflexivity() { log().rup({}); }

void ChainOrder::prove_transitivity(std::size_t length, const TransitivityPremises& premises) {
  const Compared uv{premises.left_middle, length, "u", "v", "$a", "$d"};
  const Compared vw{premises.middle_right, length, "v", "w", "$b", "$e"};
  const Compared uw{premises.left_right, length, "u", "w", "$c", "$f"};
  const std::vector<ConstraintId> u_below_v = positionwise(log(), uv, premises.holds[0]);
  const std::vector<ConstraintId> v_below_w = positionwise(log(), vw, premises.holds[1]);
  const auto pol = [&](ConstraintId first) { return Pol(log(), first); };

  // By induction: f holds, and c implies both a and b, as v is squeezed between u and w.
  ConstraintId f =
      pol(u_below_v[1]).add(v_below_w[1]).add(uw.at_most_backward(1)).saturate().derive();
  ConstraintId a{};
  ConstraintId b{};
  for (std::size_t i = 1; i < length; ++i) {
    const ConstraintId c = uw.at_least_forward(i);
    if (i == 1) {
      a = pol(uv.at_least_backward(1)).add(c).add(v_below_w[1]).saturate().derive();
      b = pol(vw.at_least_backward(1)).add(c).add(u_below_v[1]).saturate().derive();
    } else {
      const ConstraintId c_before = pol(c).weaken({"u", i}).weaken({"w", i}).saturate().derive();
      const ConstraintId u_above_w = pol(c).weaken({"$c", i - 1}).saturate().derive();
      const ConstraintId a_before = pol(c_before).add(a).derive();
      const ConstraintId b_before = pol(c_before).add(b).derive();
      a = pol(u_above_w)
              .add(uv.at_least_backward(i))
              .add(v_below_w[i])
              .add(a_before, "2")
              .add(b_before)
              .saturate()
              .derive();
      b = pol(u_above_w)
              .add(vw.at_least_backward(i))
              .add(u_below_v[i])
              .add(b_before, "2")
              .add(a_before)
              .saturate()
              .derive();
    }
    const ConstraintId u_below_w =
        pol(u_below_v[i + 1]).add(v_below_w[i + 1]).add(a).add(b).saturate().derive();
    f = pol(u_below_w).add(f, "3").add(uw.at_most_backward(i + 1)).saturate().derive();
  }
  pol(f).add(premises.negated_goal).derive();
}

}  // namespace orbical
