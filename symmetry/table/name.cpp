#include "symmetry/table/name.hpp"

#include <algorithm>

namespace orbical {

bool is_symmetric_in(const Table& table, const Relation& relation, std::size_t first,
                     std::size_t second) {
  if (relation.axes[first] != relation.axes[second]) return false;
  Tuple at = table.tuples(relation).front();
  const Lit cell = relation.cells[table.cell_index(relation, at)];
  std::swap(at[first], at[second]);
  return cell == relation.cells[table.cell_index(relation, at)];
}

std::string name_of(const Table& table, std::size_t function_axes) {
  const Relation& main = *std::ranges::max_element(
      table.relations, {}, [](const Relation& relation) { return relation.axes.size(); });
  const std::size_t arity = main.axes.size();
  const auto size = [&](std::size_t axis) {
    return std::to_string(table.set_sizes[main.axes[axis]]);
  };
  const std::string on_points = " on " + size(0) + " points";
  std::size_t symmetric_pairs = 0;
  std::size_t symmetric_axis = 0;
  for (std::size_t axis = 1; axis < arity; ++axis) {
    for (std::size_t earlier = 0; earlier < axis; ++earlier) {
      if (!is_symmetric_in(table, main, earlier, axis)) continue;
      ++symmetric_pairs;
      symmetric_axis = axis;
    }
  }

  if (std::ranges::count(main.axes, main.axes[0]) == std::ssize(main.axes)) {
    if (2 * symmetric_pairs < arity * (arity - 1))
      return (arity == 2 ? "digraph" : "operation table") + on_points;
    if (arity > 2) return std::to_string(arity) + "-uniform hypergraph" + on_points;
    const auto graphs = std::ranges::count(table.relations, main.axes, &Relation::axes);
    return (graphs > 1 ? "edge colouring" : "graph") + on_points;
  }
  if (arity == 3 && symmetric_pairs == 1)
    return "edge colouring on " + size(symmetric_axis) + " points";
  std::string shape = size(0);
  for (std::size_t axis = 1; axis < arity; ++axis) shape += " x " + size(axis);
  if (arity == 2) return shape + " incidence matrix";
  const bool is_cube = arity == 3 && size(0) == size(1) && size(1) == size(2);
  return is_cube && function_axes == 3 ? "Latin square of order " + size(0) : shape + " table";
}

}  // namespace orbical
