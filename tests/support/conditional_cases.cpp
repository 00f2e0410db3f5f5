#include "tests/support/conditional_cases.hpp"

namespace orbical::test {
namespace {

using generator::Random;

std::vector<Lit> new_literals(Formula& formula, Var count) {
  std::vector<Lit> literals;
  while (literals.size() < count) {
    formula.raise_max_var(formula.max_var() + 1);
    literals.emplace_back(formula.max_var());
  }
  return literals;
}

const CountStyle& any_style(Random& random) {
  if (random.one_in(6)) return random.pick(one_hot_styles());
  return random.pick(random.one_in(3) ? library_styles() : textbook_styles());
}

CountTask any_bounds(const std::vector<Lit>& inputs, Random& random) {
  const auto size = static_cast<Var>(inputs.size());
  const Var bound = random.between(1, size - 1);
  const Var least = random.pick<Var>({0, bound - 1, bound, bound});
  return {inputs, least, least == bound && random.one_in(2) ? size : bound, {}, !random.one_in(4)};
}

/// Counts of one row, under selectors that may be set, tied to each other, or inputs themselves.
Formula selected_counts(Random& random) {
  Formula formula;
  std::vector<Lit> inputs = new_literals(formula, random.between(4, 8));
  for (Lit& input : inputs) input = input ^ random.one_in(4);
  const std::vector<Lit> selectors = new_literals(formula, random.between(1, 3));
  const auto any_selector = [&] { return random.pick(selectors) ^ random.one_in(3); };
  for (Var left = random.between(1, 4); left > 0; --left) {
    CountTask task = any_bounds(inputs, random);
    while (task.guards.size() < 3 && random.one_in(task.guards.size() + 1) && !random.one_in(5))
      task.guards.push_back(random.one_in(12) ? random.pick(inputs) : ~any_selector());
    any_style(random).add(formula, task);
    random.shuffle(inputs);
  }
  while (random.one_in(2)) formula.add({any_selector()});
  if (!random.one_in(4)) formula.add(selectors);
  return formula;
}

/// Each row of a matrix has a switch that chooses its bounds. The columns and switches are counted.
Formula switched_rows(Random& random) {
  Formula formula;
  const std::vector<Lit> switches = new_literals(formula, random.between(3, 5));
  const Var width = random.between(4, 5);
  std::vector<std::vector<Lit>> rows;
  while (rows.size() < switches.size()) rows.push_back(new_literals(formula, width));
  const CountStyle& style = any_style(random);
  for (const bool is_on : {true, false}) {
    CountTask task = any_bounds(rows[0], random);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      task.inputs = rows[row];
      task.guards = {switches[row] ^ is_on};
      style.add(formula, task);
    }
    if (random.one_in(3)) break;
  }
  CountTask task = any_bounds(switches, random);
  const bool is_plain = random.one_in(3);
  for (Var column = 0; column < width; ++column) {
    for (std::size_t row = 0; row < rows.size(); ++row) task.inputs[row] = rows[row][column];
    if (is_plain) formula.add(task.inputs);
    if (!is_plain) style.add(formula, task);
  }
  any_style(random).add(formula, any_bounds(switches, random));
  return formula;
}

}  // namespace

Formula strongly_regular(Var vertices, Var degree, Var if_adjacent, Var if_not,
                         const CountStyle& style) {
  Formula formula;
  const std::vector<Lit> edges = new_literals(formula, vertices * (vertices - 1) / 2);
  const auto edge = [&](Var from, Var to) {
    const auto [low, high] = std::minmax(from, to);
    return edges[high * (high - 1) / 2 + low];
  };
  for (Var first = 0; first < vertices; ++first) {
    std::vector<Lit> around;
    for (Var second = 0; second < vertices; ++second) {
      if (second != first) around.push_back(edge(first, second));
    }
    style.add(formula, {around, degree, degree});
    for (Var second = 0; second < first; ++second) {
      std::vector<Lit> common;
      for (Var third = 0; third < vertices; ++third) {
        if (third == first || third == second) continue;
        const Lit both = common.emplace_back(new_literals(formula, 1)[0]);
        formula.add({~both, edge(first, third)});
        formula.add({~both, edge(second, third)});
        formula.add({both, ~edge(first, third), ~edge(second, third)});
      }
      style.add(formula, {common, if_adjacent, if_adjacent, {~edge(first, second)}});
      style.add(formula, {common, if_not, if_not, {edge(first, second)}});
    }
  }
  return formula;
}

Formula conditional_formula(Random& random) {
  if (!random.one_in(10)) return random.one_in(2) ? selected_counts(random) : switched_rows(random);
  const Var degree = random.between(2, 4);
  const Var if_adjacent = random.below(degree - 1);
  const Var if_not = random.between(1, degree);
  return strongly_regular(6, degree, if_adjacent, if_not, any_style(random));
}

}  // namespace orbical::test
