#include "competition/generator/circuits.hpp"

#include <algorithm>
#include <vector>

namespace orbical::generator {
namespace {

/// From the lowest bit. A missing literal is a zero.
using Word = std::vector<Lit>;

class Circuit {
 public:
  Lit input() {
    formula.raise_max_var(formula.max_var() + 1);
    return Lit(formula.max_var());
  }
  Lit both(Lit first, Lit second) {
    if (!first || !second) return {};
    const Lit gate = input();
    formula.add({~gate, first});
    formula.add({~gate, second});
    formula.add({gate, ~first, ~second});
    return gate;
  }
  Lit either(Lit first, Lit second) {
    if (!first || !second) return first ? first : second;
    return ~both(~first, ~second);
  }
  Lit differ(Lit first, Lit second) {
    if (!first || !second) return first ? first : second;
    const Lit gate = input();
    for (const bool sign : {false, true}) {
      formula.add({~gate, first ^ sign, second ^ sign});
      formula.add({gate, first ^ sign, ~second ^ sign});
    }
    return gate;
  }
  Word sum(const std::vector<Word>& terms) {
    Word total(terms.front().size());
    for (const Word& term : terms) {
      Lit carry;
      for (std::size_t bit = 0; bit < total.size(); ++bit) {
        const Lit half = differ(total[bit], term[bit]);
        const Lit generated = both(total[bit], term[bit]);
        total[bit] = differ(half, carry);
        carry = either(generated, both(half, carry));
      }
    }
    return total;
  }

  Formula formula;
};

}  // namespace

Formula multiplier_miter(Var bits) {
  Circuit circuit;
  Word factor(bits);
  for (Lit& bit : factor) bit = circuit.input();
  std::vector<Word> products(bits, Word(2 * std::size_t{bits}));
  for (Var row = 0; row < bits; ++row) {
    const Lit selector = circuit.input();
    for (Var bit = 0; bit < bits; ++bit)
      products[row][row + bit] = circuit.both(selector, factor[bit]);
  }
  const Word upwards = circuit.sum(products);
  std::ranges::reverse(products);
  const Word downwards = circuit.sum(products);
  Word differences;
  for (std::size_t bit = 0; bit < upwards.size(); ++bit) {
    if (upwards[bit] != downwards[bit])
      differences.push_back(circuit.differ(upwards[bit], downwards[bit]));
  }
  circuit.formula.add(differences);
  return circuit.formula;
}

}  // namespace orbical::generator
