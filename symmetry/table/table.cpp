#include "symmetry/table/table.hpp"

#include <numeric>

namespace orbical {

std::size_t Table::first_point(std::size_t set) const {
  return std::accumulate(set_sizes.begin(), set_sizes.begin() + static_cast<std::ptrdiff_t>(set),
                         std::size_t{0});
}

Relabelling Table::identity() const {
  Relabelling identity;
  for (const Point size : set_sizes) {
    for (Point point = 0; point < size; ++point) identity.push_back(point);
  }
  return identity;
}

Table::Entry Table::source(const Entry& entry, const Relabelling& relabelling) const {
  const std::vector<std::uint32_t>& axes = relations[entry.relation].axes;
  Entry source = entry;
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
    source.at[axis] = relabelling[first_point(axes[axis]) + entry.at[axis]];
  return source;
}

std::vector<Tuple> Table::tuples(const Relation& relation, std::size_t first_axis) const {
  std::vector<Tuple> tuples(1);
  for (std::size_t axis = first_axis; axis < relation.axes.size(); ++axis) {
    std::vector<Tuple> longer;
    for (Tuple at : tuples) {
      for (at[axis] = 0; at[axis] < set_sizes[relation.axes[axis]]; ++at[axis]) {
        bool repeats = false;
        for (std::size_t other = first_axis; other < axis; ++other)
          repeats =
              repeats || (relation.axes[other] == relation.axes[axis] && at[other] == at[axis]);
        if (!repeats) longer.push_back(at);
      }
    }
    tuples = std::move(longer);
  }
  return tuples;
}

Tuple Table::exchanged(const Relation& relation, Tuple at, std::size_t set, Point first,
                       Point second) {
  for (std::size_t axis = 0; axis < relation.axes.size(); ++axis) {
    if (relation.axes[axis] == set && (at[axis] == first || at[axis] == second))
      at[axis] = static_cast<Point>(first + second - at[axis]);
  }
  return at;
}

std::vector<Lit> Table::variables() const {
  std::vector<Lit> variables;
  for (const Relation& relation : relations) {
    for (const Lit cell : relation.cells) {
      if (cell) variables.emplace_back(cell.var());
    }
  }
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

std::vector<Lit> Table::ordered_literals() const {
  std::vector<Lit> literals;
  literals.reserve(order.size());
  for (const Entry& entry : order) literals.push_back(literal(entry));
  return literals;
}

}  // namespace orbical
