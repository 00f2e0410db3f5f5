#include "competition/generator/encoded_families.hpp"

namespace orbical::generator {
namespace {

/// New variables in rows and columns.
class Table {
 public:
  Table(Formula& formula, Var rows, Var columns)
      : first_(formula.max_var() + 1), rows_(rows), columns_(columns) {
    formula.raise_max_var(formula.max_var() + rows * columns);
  }

  Lit operator()(Var row, Var column) const { return Lit(first_ + row * columns_ + column); }
  std::vector<Lit> row(Var at) const { return line(first_ + at * columns_, 1, columns_); }
  std::vector<Lit> column(Var at) const { return line(first_ + at, columns_, rows_); }

 private:
  static std::vector<Lit> line(Var first, Var step, Var length) {
    std::vector<Lit> literals;
    for (Var at = 0; at < length; ++at) literals.emplace_back(first + at * step);
    return literals;
  }

  Var first_;
  Var rows_;
  Var columns_;
};

}  // namespace

Formula shared_holes(Var pigeons, Var holes, Var each, Encoding encoding) {
  Formula formula;
  const Table sits(formula, pigeons, holes);
  for (Var pigeon = 0; pigeon < pigeons; ++pigeon) formula.add(sits.row(pigeon));
  for (Var hole = 0; hole < holes; ++hole) add_at_most(formula, sits.column(hole), each, encoding);
  return formula;
}

Formula exact_colouring(Var vertices, const Edges& edges, Var colours, Encoding encoding) {
  Formula formula;
  const Table has(formula, vertices, colours);
  for (Var vertex = 0; vertex < vertices; ++vertex)
    add_exactly(formula, has.row(vertex), 1, encoding);
  for (const auto& [u, v] : edges) {
    for (Var colour = 0; colour < colours; ++colour)
      formula.add({~has(u, colour), ~has(v, colour)});
  }
  return formula;
}

Formula triangle_free(Var vertices, Var edges, Encoding encoding) {
  Formula formula;
  const Table all(formula, 1, vertices * (vertices - 1) / 2);
  const auto edge = [&](Var low, Var high) { return all(0, high * (high - 1) / 2 + low); };
  for (Var c = 0; c < vertices; ++c) {
    for (Var b = 0; b < c; ++b) {
      for (Var a = 0; a < b; ++a) formula.add({~edge(a, b), ~edge(a, c), ~edge(b, c)});
    }
  }
  add_at_least(formula, all.row(0), edges, encoding);
  return formula;
}

Formula seating(Var tables, Var size, Var rounds, Encoding encoding) {
  Formula formula;
  const Var guests = tables * size;
  std::vector<Table> sits;
  for (Var round = 0; round < rounds; ++round) {
    const Table& now = sits.emplace_back(formula, guests, tables);
    for (Var guest = 0; guest < guests; ++guest) add_exactly(formula, now.row(guest), 1, encoding);
    for (Var table = 0; table < tables; ++table)
      add_exactly(formula, now.column(table), size, encoding);
  }
  for (Var second = 0; second < guests; ++second) {
    for (Var first = 0; first < second; ++first) {
      const Table meet(formula, 1, rounds);
      for (Var round = 0; round < rounds; ++round) {
        for (Var table = 0; table < tables; ++table)
          formula.add({~sits[round](first, table), ~sits[round](second, table), meet(0, round)});
      }
      add_at_most(formula, meet.row(0), 1, encoding);
    }
  }
  return formula;
}

Formula packing(Var points, Var size, Var sets, Encoding encoding) {
  Formula formula;
  const Table holds(formula, sets, points);
  for (Var set = 0; set < sets; ++set) {
    add_exactly(formula, holds.row(set), size, encoding);
    for (Var other = 0; other < set; ++other) {
      const Table both(formula, 1, points);
      for (Var point = 0; point < points; ++point) {
        formula.add({~both(0, point), holds(set, point)});
        formula.add({~both(0, point), holds(other, point)});
        formula.add({both(0, point), ~holds(set, point), ~holds(other, point)});
      }
      add_at_most(formula, both.row(0), 1, encoding);
    }
  }
  return formula;
}

}  // namespace orbical::generator
