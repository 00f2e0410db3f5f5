#include "symmetry/table/arrange.hpp"

#include <cmath>
#include <numeric>
#include <set>
#include <tuple>
#include <unordered_set>

#include "symmetry/table/name.hpp"

namespace orbical {
namespace {

/// The proof's order has a coefficient of as many bits as there are entries.
constexpr std::size_t kLongestOrder = 2048;
/// The proof copies the table one axis at a time, in about this many clauses at most.
constexpr std::size_t kMostCopyingClauses = 500'000;

/// Whether one clause asks for a cell of each line along this axis, as for the value of a function.
bool has_line_clauses(const Table& table, const Relation& relation, std::size_t axis,
                      FormulaIndex& index) {
  Tuple at = table.tuples(relation).front();
  std::unordered_set<Var> line;
  Lit some;
  for (at[axis] = 0; at[axis] < table.set_sizes[relation.axes[axis]]; ++at[axis]) {
    const Lit cell = relation.cells[table.cell_index(relation, at)];
    if (!cell) continue;
    some = cell;
    line.insert(cell.var());
  }
  const auto misses_line = [&](ClauseIndex clause) {
    const Clause literals = index.clause(clause);
    return index.formula().is_count(clause) ||
           literals.size() < std::max<std::size_t>(3, line.size()) ||
           literals.size() > line.size() + kMostAxes ||
           std::ranges::count_if(literals, [&](Lit lit) { return line.contains(lit.var()); }) <
               std::ssize(line);
  };
  return !index.all_clauses_with(some, misses_line) || !index.all_clauses_with(~some, misses_line);
}

std::vector<bool> axes_with_lines(const Table& table, const Relation& relation,
                                  FormulaIndex& index) {
  std::vector<bool> lines;
  for (std::size_t axis = 0; axis < relation.axes.size(); ++axis)
    lines.push_back(has_line_clauses(table, relation, axis, index));
  return lines;
}

Lit some_cell(const Relation& relation) {
  return *std::ranges::find_if(relation.cells, [](Lit cell) { return static_cast<bool>(cell); });
}

bool occurs_in_count(Lit cell, FormulaIndex& index) {
  const auto is_clause = [&](ClauseIndex at) { return !index.formula().is_count(at); };
  return !index.all_clauses_with(cell, is_clause) || !index.all_clauses_with(~cell, is_clause);
}

/// About the logarithm of how many more assignments the constraints allow with the literal true
/// than with it false, were they independent.
double pull_towards(Lit lit, FormulaIndex& index) {
  double pull = 0;
  for (const ClauseIndex clause : index.clauses_with(lit)) {
    const auto size = static_cast<double>(index.formula()[clause].size());
    const auto needed = static_cast<double>(index.formula().needed(clause));
    pull += 2 * needed > size ? std::log(needed / (size + 1 - needed)) + 1 / size
                              : std::exp2(2 * needed - 1 - size);
  }
  return pull;
}

/// The check sorts along the last axis and branches on the others, so the last is the longest, and
/// among equals a function's value.
void arrange_relation(const Table& table, Relation& relation, bool rare_first,
                      FormulaIndex& index) {
  const std::vector<bool> lines = axes_with_lines(table, relation, index);
  std::vector<std::size_t> old_axes(relation.axes.size());
  std::iota(old_axes.begin(), old_axes.end(), 0);
  const auto size_of = [&](std::size_t axis) { return table.set_sizes[relation.axes[axis]]; };
  std::ranges::stable_sort(old_axes, {},
                           [&](std::size_t axis) { return std::pair(size_of(axis), lines[axis]); });
  std::stable_sort(old_axes.begin(), old_axes.end() - 1,
                   [&](std::size_t a, std::size_t b) { return size_of(a) > size_of(b); });

  const std::vector<Tuple> tuples = table.tuples(relation);
  const Lit some = some_cell(relation);
  const bool is_rare = pull_towards(some, index) <= pull_towards(~some, index);
  const bool negate = is_rare == rare_first;
  Relation arranged{{}, std::vector<Lit>(relation.cells.size())};
  for (const std::size_t axis : old_axes) arranged.axes.push_back(relation.axes[axis]);
  for (const Tuple& old : tuples) {
    Tuple at{};
    for (std::size_t axis = 0; axis < old_axes.size(); ++axis) at[axis] = old[old_axes[axis]];
    arranged.cells[table.cell_index(arranged, at)] =
        relation.cells[table.cell_index(relation, old)] ^ negate;
  }
  index.budget().spend(8 * tuples.size());
  relation = std::move(arranged);
}

std::vector<Table::Entry> entries_row_by_row(const Table& table) {
  std::vector<Table::Entry> entries;
  for (std::uint32_t relation = 0; relation < table.relations.size(); ++relation) {
    for (const Tuple& at : table.tuples(table.relations[relation]))
      entries.push_back({relation, at});
  }
  std::ranges::stable_sort(entries, {}, [&](const Table::Entry& entry) {
    Tuple row{};
    for (std::size_t axis = 0; axis + 1 < table.relations[entry.relation].axes.size(); ++axis)
      row[axis] = entry.at[axis] + 1;
    return row;
  });
  return entries;
}

void choose_order(Table& table) {
  std::unordered_set<Var> ordered;
  std::set<std::tuple<std::uint32_t, std::size_t, Tuple>> copied;
  std::size_t clauses = 0;
  for (const Table::Entry& entry : entries_row_by_row(table)) {
    if (!ordered.insert(table.literal(entry).var()).second) continue;
    const Relation& relation = table.relations[entry.relation];
    Tuple prefix{};
    for (std::size_t axis = 0, rest = relation.cells.size(); axis < relation.axes.size(); ++axis) {
      prefix[axis] = entry.at[axis];
      if (copied.emplace(entry.relation, axis, prefix).second) clauses += rest;
      rest /= table.set_sizes[relation.axes[axis]];
    }
    if (table.order.size() == kLongestOrder || clauses > kMostCopyingClauses) return;
    table.order.push_back(entry);
  }
}

}  // namespace

void arrange_table(FoundTable& found, TableSigns signs, FormulaIndex& index) {
  Table& table = found.table;
  const Relation& main = table.relations.front();
  const auto lines =
      static_cast<std::size_t>(std::ranges::count(axes_with_lines(table, main, index), true));
  const bool is_counted = lines > 0 || occurs_in_count(some_cell(main), index);
  const bool rare_first = signs == TableSigns::kRareFirst ||
                          signs == (is_counted ? TableSigns::kLikelier : TableSigns::kLessLikely);
  found.name = name_of(table, lines);
  for (Relation& relation : table.relations) arrange_relation(table, relation, rare_first, index);
  choose_order(table);
}

}  // namespace orbical
