#include "tests/support/linear_cases.hpp"

#include <set>

namespace orbical::test {
namespace {

using Terms = std::vector<Term>;

std::int64_t signed_between(int low, int high, Random& random) {
  return low + std::int64_t{random.below(high - low + 1)};
}

Terms negated(Terms terms) {
  for (Term& term : terms) term.coefficient = -term.coefficient;
  return terms;
}

void add_exactly_one(const Terms& terms, LinearProblem& problem) {
  problem.add(terms, 1);
  problem.add(negated(terms), -1);
}

/// The images of a sum under the group, up to some hundred.
std::vector<Terms> images_of(const Terms& seed, const std::vector<Permutation>& generators) {
  std::vector<Terms> images{seed};
  std::set<std::set<std::pair<Lit, std::int64_t>>> seen;
  const auto is_new = [&](const Terms& terms) {
    std::set<std::pair<Lit, std::int64_t>> key;
    for (const Term& term : terms) key.emplace(term.literal, term.coefficient);
    return seen.insert(key).second;
  };
  is_new(seed);
  for (std::size_t done = 0; done < images.size() && images.size() < 200; ++done) {
    for (const Permutation& generator : generators) {
      Terms image = images[done];
      for (Term& term : image) term.literal = generator(term.literal);
      if (is_new(image)) images.push_back(image);
    }
  }
  return images;
}

LinearProblem closed_under_group(Random& random) {
  const Var variables = random.between(1, 14);
  std::vector<Permutation> generators{random_signed_permutation(variables, random)};
  if (random.one_in(3)) generators.push_back(random_signed_permutation(variables, random));
  const auto random_sum = [&](std::uint32_t length) {
    const int largest = random.pick(std::vector{1, 3, 9, 200});
    Terms terms;
    while (terms.size() < length)
      terms.push_back({Lit(random.between(1, variables), random.one_in(2)),
                       signed_between(-largest, largest, random)});
    return terms;
  };
  LinearProblem problem;
  for (std::uint32_t seeds = random.below(4); seeds > 0; --seeds) {
    const Terms seed = random_sum(random.between(1, 9));
    std::int64_t degree = 0;
    for (const Term& term : seed)
      degree += random.one_in(4) == (term.coefficient > 0) ? term.coefficient : 0;
    const bool is_equality = random.one_in(8);
    for (const Terms& image : images_of(seed, generators)) {
      problem.add(image, degree);
      if (is_equality) problem.add(negated(image), -degree);
    }
  }
  if (random.one_in(4)) generators.pop_back();
  Objective objective{{}, signed_between(-5, 5, random)};
  for (const Terms& image : images_of(random_sum(random.below(4)), generators))
    objective.terms.insert(objective.terms.end(), image.begin(), image.end());
  problem.minimise(objective);
  return problem;
}

LinearProblem random_bins(Random& random) {
  std::vector<std::int64_t> sizes(random.between(2, 8));
  for (std::int64_t& size : sizes) size = random.between(2, 7);
  return bin_packing(sizes, random.between(7, 13), random.between(2, 5));
}

LinearProblem fewest_colours(Random& random) {
  const Var vertices = random.between(3, 9);
  const Var colours = random.between(2, 6);
  LinearProblem problem;
  Objective objective;
  const auto has = [&](Var vertex, Var colour) { return Lit(colours * (vertex + 1) + colour); };
  for (Var colour = 1; colour <= colours; ++colour)
    objective.terms.push_back({Lit(colour), colour == 1 && random.one_in(4) ? 2 : 1});
  const bool is_exact = random.one_in(2);
  for (Var vertex = 0; vertex < vertices; ++vertex) {
    Terms row;
    for (Var colour = 1; colour <= colours; ++colour) {
      row.push_back({has(vertex, colour)});
      problem.add(Terms{{Lit(colour)}, {has(vertex, colour), -1}}, 0);
    }
    is_exact ? add_exactly_one(row, problem) : problem.add(row, 1);
    for (Var other = 0; other < vertex; ++other) {
      if (random.one_in(2)) continue;
      for (Var colour = 1; colour <= colours; ++colour)
        problem.add(Terms{{has(vertex, colour), -1}, {has(other, colour), -1}}, -1);
    }
  }
  problem.minimise(objective);
  return problem;
}

/// Its cores overlap, and its binary clauses make cliques.
LinearProblem cheapest_cover(Random& random) {
  const Var variables = random.between(5, 30);
  const std::uint32_t longest = random.between(2, 4);
  const std::uint32_t dearest = random.pick(std::vector{1U, 4U, 1000U});
  LinearProblem problem;
  for (Var sets = random.between(variables, 6 * variables); sets > 0; --sets) {
    Terms terms;
    for (std::uint32_t left = random.between(2, longest); left > 0; --left)
      terms.push_back({Lit(random.between(1, variables))});
    problem.add(terms, terms.size() > 3 && random.one_in(3) ? 2 : 1);
  }
  Objective objective;
  for (Var var = 1; var <= variables; ++var)
    objective.terms.push_back({Lit(var), random.between(1, dearest)});
  problem.minimise(objective);
  return problem;
}

/// The same solutions, in other words.
LinearProblem disguised(const LinearProblem& plain, Random& random) {
  constexpr std::int64_t kHuge = std::int64_t{1} << 44U;
  const bool has_huge = random.one_in(4);
  const bool varies = random.one_in(2);
  const auto is_small = [](std::span<const Term> terms) {
    return std::ranges::all_of(
        terms, [](const Term& term) { return std::abs(term.coefficient) < (1 << 18); });
  };
  LinearProblem problem;
  for (std::size_t index = 0; index < plain.size(); ++index) {
    const bool is_huge = has_huge && is_small(plain.terms(index)) && random.one_in(3);
    const std::int64_t factor = is_huge ? kHuge : varies ? random.between(1, 3) : 1;
    Wide degree = (plain.degree(index) - 1) * factor + (varies ? 1 : factor);
    Terms terms;
    for (Term term : plain.terms(index)) {
      term.coefficient *= factor;
      if (varies && random.one_in(4)) {
        degree -= term.coefficient;
        term = {~term.literal, -term.coefficient};
      }
      if (varies && random.one_in(10)) {
        const std::int64_t part = signed_between(-1, 1, random);
        terms.push_back({term.literal, part});
        term.coefficient -= part;
      }
      terms.push_back(term);
    }
    // Coefficients without a common factor stay large.
    if (is_huge && varies) {
      degree += kHuge / 2;
      for (Term& term : terms) ++term.coefficient;
    }
    problem.add(terms, degree);
  }
  if (std::optional<Objective> objective = plain.objective(); objective && !random.one_in(8)) {
    const bool is_huge = has_huge && is_small(objective->terms);
    for (Term& term : objective->terms)
      term.coefficient = is_huge ? term.coefficient * kHuge + 1 : term.coefficient;
    problem.minimise(std::move(*objective));
  }
  if (random.one_in(4)) {
    // They are like the names that the proof gives its own variables.
    const std::string stem =
        random.pick(std::vector<std::string>{"t", "u", "h", "_o", "_ox", "sh", "n"});
    for (Var var = 0; var <= problem.max_var(); ++var)
      problem.names.push_back(stem + std::to_string(var));
  }
  return problem;
}

}  // namespace

LinearProblem bin_packing(const std::vector<std::int64_t>& sizes, std::int64_t capacity, Var bins) {
  LinearProblem problem;
  Objective objective;
  std::vector<Terms> rows(sizes.size());
  for (Var bin = 1; bin <= bins; ++bin) {
    objective.terms.push_back({Lit(bin)});
    Terms room{{Lit(bin), capacity}};
    for (Var item = 0; item < sizes.size(); ++item) {
      rows[item].push_back({Lit(bins * (item + 1) + bin)});
      room.push_back({rows[item].back().literal, -sizes[item]});
    }
    problem.add(room, 0);
  }
  for (const Terms& row : rows) add_exactly_one(row, problem);
  problem.minimise(objective);
  return problem;
}

LinearProblem most_edges(Var points, Var cycle) {
  const auto edge = [](Var first, Var second) {
    const auto [low, high] = std::minmax(first, second);
    return Lit(high * (high - 1) / 2 + low + 1);
  };
  LinearProblem problem;
  Objective objective;
  for (Var a = 0; a < points; ++a) {
    for (Var b = a + 1; b < points; ++b) {
      objective.terms.push_back({edge(a, b), -1});
      for (Var c = b + 1; c < points; ++c) {
        if (cycle == 3) problem.add_clause(std::vector{~edge(a, b), ~edge(b, c), ~edge(a, c)});
        for (Var d = a + 1; cycle == 4 && d < points; ++d) {
          if (d != b && d != c)
            problem.add_clause(std::vector{~edge(a, b), ~edge(b, d), ~edge(d, c), ~edge(c, a)});
        }
      }
    }
  }
  problem.minimise(objective);
  return problem;
}

LinearProblem knapsacks(Var items, Var count, std::int64_t heaviest, Random& random) {
  LinearProblem problem;
  for (Var knapsack = 0; knapsack <= count; ++knapsack) {
    Terms terms;
    Wide total = 0;
    for (Var item = 1; item <= items; ++item) {
      terms.push_back({Lit(item), -1 - std::int64_t{random.below(heaviest)}});
      total += terms.back().coefficient;
    }
    knapsack < count ? problem.add(terms, total / 2) : problem.minimise({terms});
  }
  return problem;
}

LinearProblem with_objective(const Formula& formula, Random& random) {
  LinearProblem problem;
  // Most of these formulas have no model, unless they lose their positive clauses or some of them.
  const std::uint32_t kind = random.below(3);
  Objective objective;
  Var last = formula.max_var();
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    std::vector<Lit> clause(formula[index].begin(), formula[index].end());
    if (kind == 0 && clause.size() > 2 && objective.terms.size() < 40 &&
        std::ranges::none_of(clause, &Lit::negated))
      objective.terms.push_back({clause.emplace_back(++last)});
    problem.add_clause(clause);
  }
  // Such counts also hold variables that the stage would otherwise release, and units shorten them.
  for (std::uint32_t counts = random.below(3); counts > 0 && formula.max_var() > 0; --counts) {
    Terms terms(random.between(3, 6));
    for (Term& term : terms)
      term.literal = Lit(random.between(1, formula.max_var()), random.one_in(2));
    if (random.one_in(2)) problem.add_clause(std::vector{terms.front().literal = Lit(++last)});
    problem.add(terms, 2);
  }
  const Var step = kind == 1 ? 1 : random.between(2, 9);
  for (Var var = 1; kind > 0 && var <= std::min(formula.max_var(), 60U); var += step)
    objective.terms.push_back({Lit(var), step % 2 == 0 ? -1 : 1});
  problem.minimise(objective);
  return problem;
}

LinearProblem any_linear_problem(Random& random) {
  const auto plain = [&] {
    switch (random.below(9)) {
      case 0:
        return random_bins(random);
      case 1:
        return fewest_colours(random);
      case 2:
        return most_edges(random.between(4, 7), random.between(3, 4));
      case 3:
        return knapsacks(random.between(1, 18), random.between(1, 3),
                         random.pick(std::vector{4, 100, 100'000}), random);
      case 4:
        return cheapest_cover(random);
      case 5:
      case 6:
        return with_objective(any_formula(random), random);
      default:
        return closed_under_group(random);
    }
  };
  return disguised(plain(), random);
}

}  // namespace orbical::test
