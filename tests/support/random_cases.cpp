#include "tests/support/random_cases.hpp"

#include <map>
#include <numeric>
#include <set>

#include "tests/support/counting_cases.hpp"
#include "tests/support/encoded_cases.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/table_cases.hpp"

namespace orbical::test {
namespace {

using Literals = std::vector<Lit>;

/// Up to `count` clauses, mostly negative, as in most encodings.
void add_random_clauses(Formula& formula, Var variables, std::uint32_t count, Random& random) {
  for (std::uint32_t left = random.between(0, count); left > 0; --left) {
    for (std::uint32_t size = random.between(2, 4); size > 0; --size) {
      const Var var = random.between(1, variables);
      formula.add_literal(Lit(var, !random.one_in(3)));
    }
    formula.end_clause();
  }
}

template <class Image>
Permutation permutation_of(Var variables, Image image) {
  std::vector<Permutation::Move> moves;
  for (Var var = 1; var <= variables; ++var) moves.push_back({var, image(var)});
  return Permutation(std::move(moves));
}

Var swapped(Var point, Var swap) {
  return point == swap || point == swap + 1 ? 2 * swap + 1 - point : point;
}

Lit random_literal(const Formula& formula, Random& random) {
  return Lit::from_code(random.between(2, 2 * formula.max_var() + 1));
}

/// The twin is equal to `own`, or else it is forced by whatever forces `own`.
Formula with_twin(const Formula& formula, Lit own, Random& random) {
  const Lit twin(formula.max_var() + 1, random.one_in(2));
  const bool equal = random.one_in(2);
  Formula result;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    Literals clause(formula[index].begin(), formula[index].end());
    if (!equal && std::ranges::count(clause, own) > 0) {
      result.add(clause);
      std::ranges::replace(clause, own, twin);
    } else if (random.one_in(2)) {
      std::ranges::replace(clause, own, twin);
      std::ranges::replace(clause, ~own, ~twin);
    }
    result.add(clause);
  }
  if (equal) {
    result.add({own, ~twin});
    result.add({~own, twin});
  }
  return result;
}

void add_noise(Formula& formula, Random& random) {
  if (formula.size() == 0 || formula.max_var() == 0) return;
  const Clause some = formula[random.below(formula.size())];
  Literals clause(some.begin(), some.end());
  const Lit lit = Lit::from_code(random.between(2, 2 * formula.max_var() + 1));
  switch (random.below(6)) {
    case 0:
      formula = without_clause(formula, random.below(formula.size()));
      return;
    case 1:
      clause = {lit};
      break;
    case 2:
      clause.insert(clause.end(), {lit, ~lit});
      break;
    case 3:
      clause.insert(clause.end(), some.begin(), some.end());
      break;
    case 4:
      clause.emplace_back(formula.max_var() + 1);
      break;
    default:
      clause.insert(clause.end(), {lit, lit});
  }
  formula.add(clause);
}

}  // namespace

Permutation random_signed_permutation(Var variables, Random& random) {
  std::vector<Var> support(variables);
  std::iota(support.begin(), support.end(), 1U);
  random.shuffle(support);
  support.resize(random.between(1, std::min<Var>(variables, 9)));
  std::vector<Var> images = support;
  random.shuffle(images);
  std::vector<Permutation::Move> moves;
  for (std::size_t at = 0; at < support.size(); ++at)
    moves.push_back({support[at], Lit(images[at], random.one_in(5))});
  return Permutation(std::move(moves));
}

Formula closure(const Formula& seeds, const std::vector<Permutation>& generators) {
  constexpr std::size_t kMostClauses = 3000;
  Formula closed;
  std::set<std::set<Lit>> seen;
  const auto add = [&](Clause clause, const Permutation& permutation) {
    std::set<Lit> image;
    for (const Lit lit : clause) image.insert(permutation(lit));
    if (seen.insert(image).second) closed.add(Literals(image.begin(), image.end()));
  };
  for (ClauseIndex index = 0; index < seeds.size(); ++index) add(seeds[index], {});
  for (ClauseIndex index = 0; index < closed.size() && closed.size() < kMostClauses; ++index) {
    for (const Permutation& generator : generators) add(closed[index], generator);
  }
  return closed;
}

Formula permuted_formula(Random& random) {
  const Var variables = random.between(3, 14);
  std::vector<Permutation> generators(random.between(1, 3));
  for (Permutation& generator : generators)
    generator = random_signed_permutation(variables, random);
  Formula seeds;
  add_random_clauses(seeds, variables, 12, random);
  return closure(seeds, generators);
}

Formula matrix_formula(Random& random) {
  const Var rows = random.between(3, 5);
  const Var columns = random.between(1, 5);
  const Var cells = rows * columns;
  std::vector<Permutation> generators;
  for (Var row = 0; row + 1 < rows; ++row) {
    generators.push_back(permutation_of(cells, [&](Var v) {
      return Lit(swapped((v - 1) / columns, row) * columns + (v - 1) % columns + 1);
    }));
  }
  for (Var column = random.below(columns); column + 1 < columns; ++column) {
    generators.push_back(permutation_of(cells, [&](Var v) {
      return Lit((v - 1) / columns * columns + swapped((v - 1) % columns, column) + 1);
    }));
  }
  Formula seeds;
  const auto add_line = [&](Var first, Var step, Var length, bool negated) {
    for (Var at = 0; at < length; ++at) seeds.add_literal(Lit(first + at * step, negated));
    seeds.end_clause();
  };
  for (Var column = 1; column <= columns; ++column) {
    if (random.one_in(2)) add_line(column, columns, rows, false);
    if (random.one_in(3)) add_line(column, columns, random.between(2, rows), true);
  }
  if (random.one_in(2)) add_line(1, 1, columns, false);
  if (random.one_in(2) && columns > 1) add_line(1, 1, random.between(2, columns), true);
  add_random_clauses(seeds, cells + 2, 3, random);
  return closure(seeds, generators);
}

Formula subset_formula(Random& random) {
  const Var points = random.between(4, 7);
  const Var arity = random.between(2, points == 7 ? 2 : 3);
  const bool oriented = arity == 2 && random.one_in(3);
  std::map<std::set<Var>, Var> numbers;
  std::vector<std::set<Var>> subsets{{}};
  for (unsigned mask = 0; mask < 1U << points; ++mask) {
    std::set<Var> subset;
    for (Var point = 0; point < points; ++point) {
      if ((mask >> point & 1U) != 0) subset.insert(point);
    }
    if (subset.size() != arity) continue;
    numbers[subset] = static_cast<Var>(subsets.size());
    subsets.push_back(subset);
  }
  const auto variables = static_cast<Var>(numbers.size());
  std::vector<Permutation> generators;
  for (Var swap = 0; swap + 1 < points; ++swap) {
    generators.push_back(permutation_of(variables, [&](Var var) {
      std::set<Var> image;
      for (const Var point : subsets[var]) image.insert(swapped(point, swap));
      return Lit(numbers[image], oriented && image == std::set{swap, swap + 1});
    }));
  }
  Formula seeds;
  for (Var var = 1; var <= variables; ++var) {
    if (subsets[var].contains(0)) seeds.add_literal(Lit(var));
  }
  seeds.end_clause();
  if (random.one_in(2)) {
    const Literals cover(seeds[0].begin(), seeds[0].end());
    for (std::size_t at = 1; at < cover.size(); ++at) seeds.add({~cover[0], ~cover[at]});
  } else if (random.one_in(2)) {
    seeds.truncate(0);
  }
  add_random_clauses(seeds, variables, 3, random);
  return closure(seeds, generators);
}

Formula parity_formula(Random& random) {
  const Var variables = random.between(8, 24);
  Formula formula;
  for (std::uint32_t left = random.between(variables / 3, 2 * variables / 3 + 2); left > 0;
       --left) {
    std::set<Var> members;
    while (members.size() < 3) members.insert(random.between(1, variables));
    Formula seed;
    for (const Var var : members) seed.add_literal(Lit(var, random.one_in(2)));
    seed.end_clause();
    std::vector<Permutation> flips;
    for (const Var var : members) {
      const Var first = *members.begin();
      if (var != first && !random.one_in(30))
        flips.push_back(Permutation({{first, ~Lit(first)}, {var, ~Lit(var)}}));
    }
    const Formula equation = closure(seed, flips);
    for (ClauseIndex index = 0; index < equation.size(); ++index) formula.add(equation[index]);
  }
  return formula;
}

Formula wreath_formula(Random& random) {
  const Var length = random.between(2, 4);
  const Var variables = 48;
  const std::vector generators{
      permutation_of(variables, [&](Var v) { return Lit(v <= length ? v % length + 1 : v); }),
      permutation_of(variables, [&](Var v) { return Lit((v - 1 + length) % variables + 1); })};
  Formula seeds;
  // One clause for direction along the ring, so that no reflection maps it to itself.
  seeds.add({Lit(1), ~Lit(length + 1), ~Lit(3 * length + 1)});
  if (length > 2) seeds.add({Lit(1), ~Lit(2)});
  if (length > 2 && random.one_in(2)) seeds.add({Lit(1), Lit(2), ~Lit(3)});
  add_random_clauses(seeds, 2 * length, 2, random);
  return closure(seeds, generators);
}

Formula colouring_formula(Random& random) {
  const Var vertices = random.between(3, 8);
  generator::Edges edges;
  for (Var u = 0; u < vertices; ++u) {
    for (Var v = 0; v < u; ++v) {
      if (!random.one_in(3)) edges.emplace_back(u, v);
    }
  }
  return generator::colouring(vertices, edges, random.between(2, 5));
}

Formula with_split_clauses(const Formula& formula, Random& random) {
  Formula split;
  split.raise_max_var(formula.max_var());
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    Literals rest(formula[index].begin(), formula[index].end());
    random.shuffle(rest);
    while (rest.size() > 2 && !random.one_in(5)) {
      const Lit link(split.max_var() + 1, random.one_in(2));
      split.add({link, rest.back(), rest[rest.size() - 2]});
      rest.resize(rest.size() - random.between(1, 2));
      rest.insert(rest.begin() + random.below(rest.size()), ~link);
      if (random.one_in(4)) break;
    }
    split.add(rest);
  }
  return split;
}

Formula with_if_then_else(const Formula& formula) {
  Formula result;
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    const Clause clause = formula[index];
    for (std::uint32_t branches = 0; branches < 1U << clause.size(); ++branches) {
      for (std::size_t at = 0; at < clause.size(); ++at) {
        const bool then = (branches >> at & 1U) != 0;
        result.add_literal(Lit(3 * clause[at].var(), then));
        result.add_literal(Lit(3 * clause[at].var() - (then ? 1 : 2), clause[at].negated()));
      }
      result.end_clause();
    }
  }
  return result;
}

Formula distinct_words(Var words, Var bits) {
  Formula formula;
  for (Var first = 0; first < words; ++first) {
    for (Var second = 0; second < first; ++second) {
      for (std::uint32_t value = 0; value < 1U << bits; ++value) {
        for (Var bit = 0; bit < bits; ++bit) {
          for (const Var word : {first, second})
            formula.add_literal(Lit(word * bits + bit + 1, (value >> bit & 1U) != 0));
        }
        formula.end_clause();
      }
    }
  }
  return formula;
}

Formula with_twins_and_redundancy(const Formula& formula, Random& random) {
  Formula result = formula;
  for (std::uint32_t left = formula.max_var() == 0 ? 0 : 1 + formula.max_var() / 4; left > 0;
       --left) {
    const Lit own = random_literal(result, random);
    result = with_twin(result, own, random);
  }
  for (std::uint32_t left = formula.max_var() == 0 ? 0 : random.below(6); left > 0; --left) {
    const Clause some = result[random.below(result.size())];
    Literals longer(some.begin(), some.end());
    longer.push_back(random_literal(result, random));
    result.add(longer);
    // A gate that nothing uses: its clauses are blocked, though no literal is pure.
    const Lit first = random_literal(result, random);
    const Lit second = random_literal(result, random);
    const Lit gate(result.max_var() + 1);
    result.add({~gate, first});
    result.add({~gate, second});
    result.add({gate, ~first, ~second});
  }
  return result;
}

Formula with_unused_gates(const Formula& formula, Random& random) {
  Formula result = formula;
  for (std::uint32_t left = formula.max_var() == 0 ? 0 : random.between(2, 5); left > 0; --left) {
    const Lit gate(result.max_var() + 1);
    Literals wide{gate};
    for (std::uint32_t inputs = random.between(3, 6); inputs > 0; --inputs) {
      wide.push_back(random_literal(formula, random));
      result.add({~gate, ~wide.back()});
    }
    result.add(wide);
  }
  return result;
}

Formula any_formula(Random& random) {
  const std::vector<Formula (*)(Random&)> makers{
      permuted_formula, matrix_formula,    matrix_formula,  subset_formula,
      parity_formula,   colouring_formula, wreath_formula,  counting_formula,
      counting_formula, encoded_formula,   encoded_formula, encoded_formula,
      table_formula,    table_formula,     table_formula,   hard_table_formula};
  Formula formula;
  do {
    const Formula part = random.pick(makers)(random);
    for (std::uint32_t copies = random.one_in(5) ? random.between(2, 4) : 1; copies > 0; --copies) {
      generator::append_disjoint(formula, part);
    }
  } while (random.one_in(4));
  if (random.one_in(12))
    generator::append_disjoint(formula, distinct_words(random.between(3, 5), 5));
  if (random.one_in(12)) formula = with_if_then_else(colouring_formula(random));
  if (random.one_in(4)) formula = with_twins_and_redundancy(formula, random);
  if (random.one_in(6)) formula = with_split_clauses(formula, random);
  // Rewritings that are sound each by itself can still undo each other's premises.
  const std::vector disguises{with_twins_and_redundancy, with_split_clauses, with_unused_gates};
  const std::uint32_t layers = random.one_in(4) ? random.between(2, 4) : 0;
  // A rewriting is kept only where it uncovers a large group.
  if (layers > 0 && !random.one_in(3))
    generator::append_disjoint(formula, generator::pigeonhole(5, 5));
  for (std::uint32_t left = layers; left > 0; --left) {
    if (formula.size() < 1000) formula = random.pick(disguises)(formula, random);
  }
  while (random.one_in(3)) add_noise(formula, random);
  return random.one_in(4) ? formula : generator::shuffled(formula, random);
}

std::string random_options(Random& random) {
  const std::vector<std::vector<std::string>> choices{
      {"--symmetry=auto", "--symmetry=static", "--symmetry=lex", "--symmetry=dynamic",
       "--symmetry=dynamic"},
      {"", "--table-signs=rare-first", "--table-signs=rare-last"},
      {"", "", "--proof-order=chain", "--proof-order=bigint"},
      {"", "--block-width=1", "--block-width=2", "--block-width=3", "--block-width=7"},
      {"", "", "--symmetry-length=1", "--symmetry-length=2", "--symmetry-length=5"},
      {"", "", "", "", "", "--symmetry-effort=0.00002", "--symmetry-effort=0.0002",
       "--symmetry-effort=0.001"},
      {"", "", "", "", "", "--symmetry-delay=1", "--symmetry-memory=1"},
      {"", "", "", "", "", "--counting=off"},
      {"", "", "", "--lucky=0", "--sat", "--unsat", "--lucky=0 " + inprocessing_every(1)},
  };
  std::string options;
  for (const auto& choice : choices) options += random.pick(choice) + ' ';
  return options;
}

Formula grid_without_rectangles(Var rows, Var columns, Var colours) {
  const auto has = [&](Var row, Var column, Var colour) {
    return Lit((row * columns + column) * colours + colour + 1);
  };
  Formula formula;
  for (Var cell = 0; cell < rows * columns; ++cell) {
    const Var row = cell / columns;
    const Var column = cell % columns;
    for (Var colour = 0; colour < colours; ++colour) formula.add_literal(has(row, column, colour));
    formula.end_clause();
    for (Var corner = 0; corner < row * column * colours; ++corner) {
      const Var colour = corner % colours;
      const Var top = corner / colours / column;
      const Var left = corner / colours % column;
      formula.add({~has(top, left, colour), ~has(top, column, colour), ~has(row, left, colour),
                   ~has(row, column, colour)});
    }
  }
  return formula;
}

}  // namespace orbical::test
