#include "competition/generator/encodings.hpp"

#include <bit>
#include <cmath>

namespace orbical::generator {
namespace {

using Wires = std::vector<Lit>;

Lit fresh(Formula& formula) {
  formula.raise_max_var(formula.max_var() + 1);
  return Lit(formula.max_var());
}

Wires fresh_wires(Formula& formula, std::size_t count) {
  Wires wires(count);
  for (Lit& wire : wires) wire = fresh(formula);
  return wires;
}

/// "At least `count`" of a unary number. None for 0 and past its end.
Lit digit(const Wires& number, std::size_t count) {
  return count == 0 || count > number.size() ? Lit() : number[count - 1];
}

void add_present(Formula& formula, std::initializer_list<Lit> literals) {
  for (const Lit lit : literals) {
    if (lit) formula.add_literal(lit);
  }
  formula.end_clause();
}

/// The unary sum of the inputs, up to `digits`. A chain is the sequential counter.
Wires unary_sum(Formula& formula, Clause inputs, std::size_t digits, bool chain, bool both_ways) {
  if (inputs.size() == 1) return {inputs[0]};
  const std::size_t half = chain ? inputs.size() - 1 : inputs.size() / 2;
  const Wires left = unary_sum(formula, inputs.first(half), digits, chain, both_ways);
  const Wires right = unary_sum(formula, inputs.subspan(half), digits, chain, both_ways);
  Wires sum = fresh_wires(formula, std::min(digits, inputs.size()));
  for (std::size_t a = 0; a <= left.size(); ++a) {
    for (std::size_t b = 0; b <= right.size() && a + b <= sum.size(); ++b) {
      if (a + b > 0) add_present(formula, {~digit(left, a), ~digit(right, b), sum[a + b - 1]});
      if (both_ways && a + b < sum.size())
        add_present(formula, {digit(left, a + 1), digit(right, b + 1), ~sum[a + b]});
    }
  }
  return sum;
}

struct TwoDigits {
  Wires upper;
  Wires lower;
};

TwoDigits modular_sum(Formula& formula, Clause inputs, std::size_t modulus) {
  if (inputs.size() < modulus) return {{}, unary_sum(formula, inputs, modulus, false, false)};
  const TwoDigits left = modular_sum(formula, inputs.first(inputs.size() / 2), modulus);
  const TwoDigits right = modular_sum(formula, inputs.subspan(inputs.size() / 2), modulus);
  TwoDigits sum{fresh_wires(formula, inputs.size() / modulus), fresh_wires(formula, modulus - 1)};
  const Lit carry = fresh(formula);
  for (std::size_t a = 0; a <= left.lower.size(); ++a) {
    for (std::size_t b = a == 0 ? 1 : 0; b <= right.lower.size(); ++b) {
      const Lit not_a = ~digit(left.lower, a);
      const Lit not_b = ~digit(right.lower, b);
      if (a + b <= modulus) add_present(formula, {not_a, not_b, digit(sum.lower, a + b), carry});
      if (a + b > modulus) add_present(formula, {not_a, not_b, digit(sum.lower, a + b - modulus)});
    }
  }
  for (std::size_t a = 0; a <= left.upper.size(); ++a) {
    for (std::size_t b = 0; b <= right.upper.size(); ++b) {
      const Lit not_a = ~digit(left.upper, a);
      const Lit not_b = ~digit(right.upper, b);
      if (a + b > 0) add_present(formula, {not_a, not_b, digit(sum.upper, a + b)});
      add_present(formula, {not_a, not_b, ~carry, digit(sum.upper, a + b + 1)});
    }
  }
  return sum;
}

/// Batcher's odd-even merge sort, for any number of wires.
Wires sorted(Formula& formula, Wires wires) {
  for (std::size_t run = 1; run < wires.size(); run *= 2) {
    for (std::size_t gap = run; gap > 0; gap /= 2) {
      for (std::size_t at = gap % run; at + gap < wires.size(); ++at) {
        if ((at - gap % run) / gap % 2 != 0 || at / (2 * run) != (at + gap) / (2 * run)) continue;
        const Wires out = fresh_wires(formula, 2);
        formula.add({~wires[at], out[0]});
        formula.add({~wires[at + gap], out[0]});
        formula.add({~wires[at], ~wires[at + gap], out[1]});
        wires[at] = out[0];
        wires[at + gap] = out[1];
      }
    }
  }
  return wires;
}

void add_pairs(Formula& formula, Clause inputs) {
  for (std::size_t second = 1; second < inputs.size(); ++second) {
    for (const Lit first : inputs.first(second)) formula.add({~first, ~inputs[second]});
  }
}

void add_at_most_one(Formula& formula, Clause inputs, Encoding encoding) {
  constexpr std::size_t kGroup = 3;
  if (encoding == Encoding::kLadder) {
    const Wires so_far = fresh_wires(formula, inputs.size());
    for (std::size_t at = 0; at < inputs.size(); ++at) {
      formula.add({~inputs[at], so_far[at]});
      add_present(formula, {inputs[at], digit(so_far, at), ~so_far[at]});
      if (at > 0) formula.add({~so_far[at - 1], so_far[at]});
      if (at > 0) formula.add({~so_far[at - 1], ~inputs[at]});
    }
  } else if (encoding == Encoding::kBitwise) {
    const Wires bits = fresh_wires(formula, std::bit_width(inputs.size() - 1));
    for (std::size_t at = 0; at < inputs.size(); ++at) {
      for (std::size_t bit = 0; bit < bits.size(); ++bit)
        formula.add({~inputs[at], bits[bit] ^ ((at >> bit & 1U) == 0)});
    }
  } else if (inputs.size() <= kGroup) {
    add_pairs(formula, inputs);
  } else {
    const Wires groups = fresh_wires(formula, (inputs.size() + kGroup - 1) / kGroup);
    const Wires places = fresh_wires(formula, encoding == Encoding::kProduct ? kGroup : 0);
    for (std::size_t at = 0; at < inputs.size(); ++at) {
      formula.add({~inputs[at], groups[at / kGroup]});
      if (!places.empty()) formula.add({~inputs[at], places[at % kGroup]});
      if (places.empty() && at % kGroup == 0)
        add_pairs(formula, inputs.subspan(at, std::min(kGroup, inputs.size() - at)));
    }
    add_pairs(formula, places);
    add_at_most_one(formula, groups, encoding);
  }
}

bool goes_both_ways(Encoding encoding) {
  return encoding == Encoding::kSequentialBothWays || encoding == Encoding::kTotalizerBothWays;
}

Wires unary_count(Formula& formula, Clause inputs, Var most, Encoding encoding) {
  if (encoding == Encoding::kNetwork) return sorted(formula, {inputs.begin(), inputs.end()});
  const bool is_tree = encoding == Encoding::kTotalizer || encoding == Encoding::kTotalizerBothWays;
  return unary_sum(formula, inputs, most + 1, !is_tree, goes_both_ways(encoding));
}

}  // namespace

void add_at_most(Formula& formula, Clause inputs, Var most, Encoding encoding) {
  if (most >= inputs.size()) return;
  if (most == 1 && encoding >= Encoding::kLadder) return add_at_most_one(formula, inputs, encoding);
  if (encoding != Encoding::kModulo)
    return formula.add({~unary_count(formula, inputs, most, encoding)[most]});
  const auto modulus = std::max<std::size_t>(2, std::lround(std::sqrt(most + 1)));
  const TwoDigits sum = modular_sum(formula, inputs, modulus);
  for (std::size_t upper = most / modulus; upper < sum.upper.size(); ++upper)
    formula.add({~sum.upper[upper]});
  for (std::size_t lower = most % modulus; lower < sum.lower.size(); ++lower)
    add_present(formula, {~digit(sum.upper, most / modulus), ~sum.lower[lower]});
}

void add_at_least(Formula& formula, Clause inputs, Var least, Encoding encoding) {
  if (least > inputs.size()) return formula.end_clause();
  if (least == 1) return formula.add(inputs);
  Wires negated(inputs.begin(), inputs.end());
  for (Lit& lit : negated) lit = ~lit;
  add_at_most(formula, negated, static_cast<Var>(inputs.size()) - least, encoding);
}

void add_exactly(Formula& formula, Clause inputs, Var number, Encoding encoding) {
  if (!goes_both_ways(encoding) || number == 0 || number >= inputs.size()) {
    add_at_most(formula, inputs, number, encoding);
    return add_at_least(formula, inputs, number, encoding);
  }
  const Wires sum = unary_count(formula, inputs, number, encoding);
  formula.add({sum[number - 1]});
  formula.add({~sum[number]});
}

}  // namespace orbical::generator
