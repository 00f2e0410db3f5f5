// Warners' adders, with only the clauses that force their outputs up: a limit needs no others.

#include "symmetry/linear/adder_network.hpp"

#include <array>
#include <bit>
#include <deque>

namespace orbical {
namespace {

constexpr std::uint64_t kClausesPerAdder = 7;

struct AdderOutputs {
  Lit carry;
  Lit digit;
  /// inputs >= 2 carry + digit.
  Line within_inputs;
};

/// Of two or three inputs.
AdderOutputs add_adder(std::vector<WideTerm> inputs, ClauseSink& sink) {
  const std::size_t size = inputs.size();
  const Threshold carry = define_threshold(inputs, 2, sink);
  inputs.push_back({~carry.literal, 2});
  const Threshold digit = define_threshold(inputs, 3, sink);
  for (std::size_t second = 0; second < size; ++second) {
    const Lit lit = inputs[second].literal;
    sink.add_part_of(std::array{~lit, carry.literal, digit.literal}, digit.if_false);
    for (std::size_t first = 0; first < second; ++first)
      sink.add_part_of(std::array{~inputs[first].literal, ~lit, carry.literal}, carry.if_false);
  }
  if (size == 3) {
    sink.add_part_of(
        std::array{~inputs[0].literal, ~inputs[1].literal, ~inputs[2].literal, digit.literal},
        digit.if_false);
  }
  return {carry.literal, digit.literal,
          sink.deriver().sum({{carry.if_true, 2}, {digit.if_true}}, {3, false})};
}

}  // namespace

AdderNetwork::AdderNetwork(std::span<const WideTerm> terms, ClauseSink& sink, Budget& budget) {
  constexpr std::uint64_t kWorkPerAdder = 400;
  Wide heaviest = 0;
  for (const WideTerm& term : terms) heaviest = std::max(heaviest, term.coefficient);
  std::vector<Deriver::Multiple> adders;
  std::deque<Lit> column;
  for (Wide value = 1; value <= heaviest || !column.empty(); value *= 2) {
    for (const WideTerm& term : terms) {
      if ((term.coefficient & value) != 0) column.push_front(term.literal);
    }
    std::deque<Lit> carries;
    while (column.size() > 1) {
      std::vector<WideTerm> inputs;
      for (; inputs.size() < 3 && !column.empty(); column.pop_front())
        inputs.push_back({column.front()});
      const AdderOutputs outputs = add_adder(std::move(inputs), sink);
      column.push_back(outputs.digit);
      carries.push_back(outputs.carry);
      adders.push_back({outputs.within_inputs, value});
      budget.spend(kWorkPerAdder);
    }
    digits_.push_back(column.empty() ? Lit() : column.front());
    column = std::move(carries);
  }
  within_sum_ = sink.deriver().add_up(adders, {}, Deriver::kExact);
}

std::uint64_t AdderNetwork::cost_of(std::span<const WideTerm> terms) {
  std::uint64_t ones = 0;
  for (const WideTerm& term : terms) {
    ones += std::popcount(static_cast<std::uint64_t>(term.coefficient)) +
            std::popcount(static_cast<std::uint64_t>(term.coefficient >> 64));
  }
  return kClausesPerAdder * ones;
}

/// The number is too high if it has a 1 where the limit has a 0, and all of the limit's above it.
void AdderNetwork::limit(Wide most, Line bound, Clause guards, ClauseSink& sink) const {
  if ((most >> digits_.size()) != 0) return;
  const Line of_digits = sink.deriver().sum({{bound}, {within_sum_}});
  std::vector<Lit> clause(guards.begin(), guards.end());
  for (std::size_t place = digits_.size(); place-- > 0;) {
    const bool is_allowed = ((most >> place) & 1) != 0;
    if (!digits_[place] && is_allowed) return;
    if (!digits_[place]) continue;
    // An input that stands alone in two columns is two digits.
    const bool is_new = std::ranges::find(clause, ~digits_[place]) == clause.end();
    if (is_new) clause.push_back(~digits_[place]);
    if (is_allowed) continue;
    sink.add_part_of(clause, of_digits);
    if (is_new) clause.pop_back();
  }
}

}  // namespace orbical
