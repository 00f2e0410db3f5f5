// The first five families are those of the appendix "Details on Crafted Benchmarks" in Anders et
// al., AAAI 2026.

#include "competition/generator/families.hpp"

#include <bit>
#include <numeric>

namespace orbical::generator {
namespace {

using Literals = std::vector<Lit>;

struct Matrix {
  Var first;
  Var rows;
  Var columns;

  Lit at(Var row, Var column) const { return Lit(first + row * columns + column); }
  Var end() const { return first + rows * columns; }
  Literals row(Var index) const {
    Literals literals;
    for (Var column = 0; column < columns; ++column) literals.push_back(at(index, column));
    return literals;
  }
};

template <class Visit>
void for_each_pair(std::size_t count, Visit visit) {
  for (Var first = 0; first < count; ++first) {
    for (Var second = first + 1; second < count; ++second) visit(first, second);
  }
}

void cover_rows(Formula& formula, const Matrix& matrix) {
  for (Var row = 0; row < matrix.rows; ++row) formula.add(matrix.row(row));
}

void separate_rows(Formula& formula, const Matrix& matrix, Var first, Var second) {
  for (Var column = 0; column < matrix.columns; ++column) {
    formula.add({~matrix.at(first, column), ~matrix.at(second, column)});
  }
}

void add_injection(Formula& formula, const Matrix& matrix) {
  cover_rows(formula, matrix);
  for_each_pair(matrix.rows, [&](Var a, Var b) { separate_rows(formula, matrix, a, b); });
}

}  // namespace

Formula pigeonhole(Var pigeons, Var holes) {
  Formula formula;
  add_injection(formula, {1, pigeons, holes});
  return formula;
}

Formula relativised_pigeonhole(Var pigeons) {
  const Matrix rests{1, pigeons, 2 * pigeons};
  const Matrix used{rests.end(), 1, rests.columns};
  const Matrix flies{used.end(), rests.columns, pigeons - 1};
  Formula formula;
  add_injection(formula, rests);
  for (Var place = 0; place < rests.columns; ++place) {
    for (Var pigeon = 0; pigeon < pigeons; ++pigeon)
      formula.add({~rests.at(pigeon, place), used.at(0, place)});
    Literals onwards = flies.row(place);
    onwards.push_back(~used.at(0, place));
    formula.add(onwards);
  }
  for_each_pair(rests.columns, [&](Var a, Var b) {
    for (Var hole = 0; hole < flies.columns; ++hole) {
      formula.add({~used.at(0, a), ~used.at(0, b), ~flies.at(a, hole), ~flies.at(b, hole)});
    }
  });
  return formula;
}

Formula clique_colouring(Var vertices, Var clique, Var colours) {
  const Matrix member{1, clique, vertices};
  const Matrix colour{member.end(), vertices, colours};
  Formula formula;
  add_injection(formula, member);
  cover_rows(formula, colour);
  Var edge = colour.end();
  for_each_pair(vertices, [&](Var u, Var v) {
    for_each_pair(clique, [&](Var i, Var j) {
      formula.add({Lit(edge), ~member.at(i, u), ~member.at(j, v)});
      formula.add({Lit(edge), ~member.at(j, u), ~member.at(i, v)});
    });
    for (Var c = 0; c < colours; ++c) formula.add({~Lit(edge), ~colour.at(u, c), ~colour.at(v, c)});
    ++edge;
  });
  return formula;
}

Formula counting(Var elements, Var size) {
  if (elements > 64 || size > elements)
    throw std::invalid_argument("count needs size <= elements <= 64");
  std::vector<std::uint64_t> sets;
  std::vector<bool> chosen(elements, false);
  std::fill_n(chosen.begin(), size, true);
  do {
    sets.push_back(0);
    for (Var element = 0; element < elements; ++element)
      sets.back() |= std::uint64_t{chosen[element] ? 1U : 0U} << element;
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  Formula formula;
  for (Var element = 0; element < elements; ++element) {
    for (Var set = 0; set < sets.size(); ++set) {
      if ((sets[set] >> element & 1U) != 0) formula.add_literal(Lit(set + 1));
    }
    formula.end_clause();
  }
  for_each_pair(sets.size(), [&](Var a, Var b) {
    if ((sets[a] & sets[b]) != 0) formula.add({~Lit(a + 1), ~Lit(b + 1)});
  });
  return formula;
}

Formula colouring(Var vertices, const Edges& edges, Var colours) {
  const Matrix colour{1, vertices, colours};
  Formula formula;
  cover_rows(formula, colour);
  for (const auto& [u, v] : edges) separate_rows(formula, colour, u, v);
  return formula;
}

void add_parity(Formula& formula, Clause literals, bool odd) {
  for (unsigned values = 0; values < 1U << literals.size(); ++values) {
    if ((std::popcount(values) % 2 == 1) == odd) continue;
    for (unsigned at = 0; at < literals.size(); ++at)
      formula.add_literal(literals[at] ^ ((values >> at & 1U) != 0));
    formula.end_clause();
  }
}

Formula tseitin(const Edges& edges, bool odd) {
  std::vector<Literals> incident;
  for (Var edge = 0; edge < edges.size(); ++edge) {
    for (const Var vertex : {edges[edge].first, edges[edge].second}) {
      if (vertex >= incident.size()) incident.resize(vertex + 1);
      incident[vertex].emplace_back(edge + 1);
    }
  }
  Formula formula;
  for (Var vertex = 0; vertex < incident.size(); ++vertex)
    add_parity(formula, incident[vertex], odd && vertex == 0);
  return formula;
}

Edges grid(Var side) {
  Edges edges;
  for (Var row = 0, vertex = 0; row < side; ++row) {
    for (Var column = 0; column < side; ++column, ++vertex) {
      if (column + 1 < side) edges.emplace_back(vertex, vertex + 1);
      if (row + 1 < side) edges.emplace_back(vertex, vertex + side);
    }
  }
  return edges;
}

Edges random_regular_graph(Var vertices, Random& random) {
  std::vector<Var> cycle(vertices);
  std::iota(cycle.begin(), cycle.end(), 0U);
  Edges edges;
  for (int round = 0; round < 2; ++round) {
    for (Var at = 0; at < vertices; ++at) edges.emplace_back(cycle[at], cycle[(at + 1) % vertices]);
    random.shuffle(cycle);
  }
  return edges;
}

Formula random_formula(Var variables, Random& random) {
  Formula formula;
  for (std::uint64_t clause = 0; 5 * clause < 21 * std::uint64_t{variables}; ++clause) {
    for (int at = 0; at < 3; ++at) {
      const Var var = random.between(1, variables);
      formula.add_literal(Lit(var, random.one_in(2)));
    }
    formula.end_clause();
  }
  return formula;
}

Formula roster(Var tasks, int spare, Random& random) {
  constexpr Var kDay = 24 * 60;
  constexpr Var kClashOneIn = 40;
  std::vector<std::pair<Var, Var>> spans;
  for (Var task = 0; task < tasks; ++task) {
    const Var start = random.below(kDay);
    spans.emplace_back(start, random.between(60, 8 * 60));
  }
  const auto runs_at_start_of = [&](Var running, Var starting) {
    return (spans[starting].first + kDay - spans[running].first) % kDay < spans[running].second;
  };
  int busiest = 0;
  for (Var task = 0; task < tasks; ++task) {
    int running = 0;
    for (Var other = 0; other < tasks; ++other) running += runs_at_start_of(other, task) ? 1 : 0;
    busiest = std::max(busiest, running);
  }
  Edges conflicts;
  for_each_pair(tasks, [&](Var a, Var b) {
    if (random.one_in(kClashOneIn) || runs_at_start_of(a, b) || runs_at_start_of(b, a))
      conflicts.emplace_back(a, b);
  });
  return colouring(tasks, conflicts, static_cast<Var>(std::max(1, busiest + spare)));
}

void append_disjoint(Formula& formula, const Formula& part) {
  const Var offset = formula.max_var();
  for (ClauseIndex index = 0; index < part.size(); ++index) {
    for (const Lit lit : part[index]) formula.add_literal(Lit(lit.var() + offset, lit.negated()));
    formula.end_clause();
  }
}

Formula shuffled(const Formula& formula, Random& random) {
  Literals images;
  for (Var var = 1; var <= formula.max_var(); ++var) images.emplace_back(var, random.one_in(2));
  random.shuffle(images);
  std::vector<ClauseIndex> order(formula.size());
  std::iota(order.begin(), order.end(), 0U);
  random.shuffle(order);
  Formula result;
  Literals clause;
  for (const ClauseIndex index : order) {
    clause.clear();
    for (const Lit lit : formula[index]) clause.push_back(images[lit.var() - 1] ^ lit.negated());
    random.shuffle(clause);
    result.add(clause);
  }
  return result;
}

}  // namespace orbical::generator
