#include "tests/support/table_cases.hpp"

#include <map>

#include "competition/generator/encodings.hpp"

namespace orbical::test {
namespace {

/// Each set's points have a hundred of their own.
using Points = std::vector<Var>;
constexpr Var kPerSet = 100;

Points sets_of_axes(TableKind kind) {
  switch (kind) {
    case TableKind::kEdgeColouring:
      return {0, 0, 1};
    case TableKind::kHypergraph:
    case TableKind::kOperation:
      return {0, 0, 0};
    case TableKind::kIncidenceMatrix:
      return {0, 1};
    case TableKind::kSquare:
      return {0, 1, 2};
    default:
      return {0, 0};
  }
}

/// Sorts the points whose order does not matter. Returns whether that negates the cell.
bool normalise(TableKind kind, Points& at) {
  const bool is_ordered = kind == TableKind::kDigraph || kind == TableKind::kOperation;
  if (is_ordered || std::ranges::is_sorted(at)) return false;
  std::ranges::sort(at);
  return kind == TableKind::kTournament;
}

std::vector<Points> all_tuples(const Points& sets, const Points& sizes) {
  std::vector<Points> tuples(1);
  for (const Var set : sets) {
    std::vector<Points> longer;
    for (const Points& tuple : tuples) {
      for (Var point = 0; point < sizes[set]; ++point) {
        longer.push_back(tuple);
        longer.back().push_back(kPerSet * set + point);
      }
    }
    tuples = std::move(longer);
  }
  return tuples;
}

Formula with_true_cells(Formula formula, const TableShape& shape, Var least, Random& random) {
  std::vector<Lit> cells;
  for (Var var = 1; var <= shape.cells; ++var) cells.emplace_back(var);
  generator::add_at_least(formula, cells, least, static_cast<generator::Encoding>(random.below(4)));
  return formula;
}

}  // namespace

TableShape::TableShape(TableKind kind, Var points, bool extra) {
  const Points sets = sets_of_axes(kind);
  const Points sizes{points, kind == TableKind::kIncidenceMatrix ? points : 3, 3};
  std::map<Points, Var> numbers;
  for (Points at : all_tuples(sets, sizes)) {
    normalise(kind, at);
    const bool repeats = std::ranges::adjacent_find(at) != at.end();
    if ((kind == TableKind::kOperation || !repeats) && !numbers.contains(at))
      numbers[at] = ++variables;
  }
  cells = variables;
  const Points first = numbers.begin()->first;
  for (const auto& [at, var] : numbers) {
    if (std::equal(first.begin(), first.end() - 1, at.begin())) line.emplace_back(var);
  }
  for (Var point = 0; extra && point < points; ++point) numbers[{point}] = ++variables;
  for (Var set = 0; set <= sets.back(); ++set) {
    for (Var low = kPerSet * set; low + 1 < kPerSet * set + sizes[set]; ++low) {
      std::vector<Permutation::Move> moves;
      for (const auto& [at, var] : numbers) {
        Points image = at;
        for (Var& point : image)
          point = point == low || point == low + 1 ? 2 * low + 1 - point : point;
        const bool negated = normalise(kind, image);
        moves.push_back({var, Lit(numbers.at(image), negated)});
      }
      swaps.emplace_back(std::move(moves));
    }
  }
}

Formula table_formula(const TableShape& shape, Random& random) {
  Formula seeds;
  if (random.one_in(2)) seeds.add(shape.line);
  if (random.one_in(3)) seeds.add({~shape.line[0], ~shape.line[1]});
  const bool negative = random.one_in(2);
  for (std::uint32_t left = random.between(1, 3); left > 0; --left) {
    // The first variables share points, so that the clause has few images.
    const Var highest = random.one_in(4) ? shape.variables : std::min(shape.variables, Var{9});
    for (std::uint32_t size = random.between(2, 4); size > 0; --size) {
      const Var var = random.between(1, highest);
      seeds.add_literal(Lit(var, negative ? !random.one_in(8) : random.one_in(2)));
    }
    seeds.end_clause();
  }
  Formula formula = closure(seeds, shape.swaps);
  formula.raise_max_var(shape.variables);
  if (!negative || shape.cells > 30) return formula;
  return with_true_cells(formula, shape, random.between(2, shape.cells * 2 / 3), random);
}

Formula table_formula(Random& random) {
  const auto kind = static_cast<TableKind>(random.below(kTableKinds));
  const Var most = kind < TableKind::kDigraph            ? 8
                   : kind <= TableKind::kHypergraph      ? 6
                   : kind == TableKind::kIncidenceMatrix ? 5
                                                         : 4;
  TableShape shape(kind, random.between(most - 2 + (most == 4 ? 1 : 0), most), random.one_in(4));
  if (random.one_in(5)) shape.swaps.erase(shape.swaps.begin());
  return table_formula(shape, random);
}

Formula hard_table_formula(Random& random) {
  struct Extremal {
    TableKind kind;
    Var points;
    std::vector<Var> pattern;
    Var most;
  };
  // A 4-cycle, a triangle, a transitive triangle, four triples on four points, and a rectangle.
  const std::vector<Extremal> problems{{TableKind::kGraph, 7, {1, 2, 8, 12}, 9},
                                       {TableKind::kGraph, 7, {1, 2, 7}, 12},
                                       {TableKind::kDigraph, 5, {1, 2, 6}, 12},
                                       {TableKind::kHypergraph, 6, {1, 2, 5, 11}, 14},
                                       {TableKind::kIncidenceMatrix, 5, {1, 2, 6, 7}, 12}};
  if (random.one_in(3)) {
    const TableShape graph(TableKind::kGraph, random.between(8, 9));
    const Var row = graph.line.size();
    // A triangle, and an empty graph on four points.
    Formula both;
    both.add({~Lit(1), ~Lit(2), ~Lit(row + 1)});
    both.add({Lit(1), Lit(2), Lit(3), Lit(row + 1), Lit(row + 2), Lit(2 * row)});
    return closure(both, graph.swaps);
  }
  const Extremal& problem = random.pick(problems);
  const TableShape shape(problem.kind, problem.points);
  Formula pattern;
  for (const Var var : problem.pattern) pattern.add_literal(~Lit(var));
  pattern.end_clause();
  return with_true_cells(closure(pattern, shape.swaps), shape,
                         problem.most + (random.one_in(3) ? 0 : 1), random);
}

Formula table_among_others(Random& random) {
  Formula formula = random.one_in(4) ? table_formula(random) : hard_table_formula(random);
  if (random.one_in(3)) formula = with_twins_and_redundancy(formula, random);
  if (random.one_in(6)) formula = with_split_clauses(formula, random);
  const std::vector others{parity_formula, permuted_formula, wreath_formula};
  if (random.one_in(3)) generator::append_disjoint(formula, random.pick(others)(random));
  return generator::shuffled(formula, random);
}

}  // namespace orbical::test
