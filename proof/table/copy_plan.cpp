#include "proof/table/copy_plan.hpp"

#include <limits>

namespace orbical {
namespace {

constexpr CopyPlan::CellId kNoCell = std::numeric_limits<CopyPlan::CellId>::max();

}  // namespace

CopyPlan::CopyPlan(const Table& table) : table_(table) {
  for (const std::size_t size : table.set_sizes)
    first_placement_.push_back(first_placement_.back() + size * size);
  std::vector<std::vector<std::vector<Tuple>>> rests;
  for (const Relation& relation : table.relations) {
    ids_.emplace_back(relation.axes.size(), std::vector(relation.cells.size(), kNoCell));
    rests.emplace_back();
    for (std::size_t axis = 0; axis < relation.axes.size(); ++axis)
      rests.back().push_back(table.tuples(relation, axis + 1));
  }
  for (const Table::Entry& entry : table.order) {
    const Relation& relation = table.relations[entry.relation];
    for (std::uint32_t axis = 0; axis < relation.axes.size(); ++axis) {
      for (Tuple at : rests[entry.relation][axis]) {
        std::copy_n(entry.at.begin(), axis + 1, at.begin());
        CellId& id = ids_[entry.relation][axis][table.cell_index(relation, at)];
        if (id != kNoCell) break;
        id = static_cast<CellId>(cells_.size());
        cells_.push_back({entry.relation, axis, at});
        first_choice_.push_back(first_choice_.back() + table.set_sizes[relation.axes[axis]]);
      }
    }
  }
}

CopyPlan::CellId CopyPlan::id_of(const Cell& cell) const {
  return ids_[cell.relation][cell.axis]
             [table_.cell_index(table_.relations[cell.relation], cell.at)];
}

CopyPlan::CellId CopyPlan::last_cell_of(const Table::Entry& entry) const {
  const auto axes = static_cast<std::uint32_t>(table_.relations[entry.relation].axes.size());
  return id_of({entry.relation, axes - 1, entry.at});
}

std::optional<CopyPlan::Source> CopyPlan::source(const Cell& cell, Point point) const {
  Tuple at = cell.at;
  at[cell.axis] = point;
  if (cell.axis == 0) {
    const Lit literal = table_.literal({cell.relation, at});
    return literal ? std::optional<Source>(literal) : std::nullopt;
  }
  const CellId id = id_of({cell.relation, cell.axis - 1, at});
  return id != kNoCell ? std::optional<Source>(id) : std::nullopt;
}

std::vector<std::vector<std::size_t>> CopyPlan::lines() const {
  std::vector<std::vector<std::size_t>> lines;
  for (std::size_t set = 0; set < table_.set_sizes.size(); ++set) {
    for (Point line = 0; line < table_.set_sizes[set]; ++line) {
      lines.resize(lines.size() + 2);
      for (Point other = 0; other < table_.set_sizes[set]; ++other) {
        lines[lines.size() - 2].push_back(placement(set, line, other));
        lines.back().push_back(placement(set, other, line));
      }
    }
  }
  return lines;
}

std::vector<std::uint64_t> CopyPlan::placement_weights() const {
  std::vector<std::uint64_t> weights;
  for (const std::uint64_t size : table_.set_sizes) {
    for (std::uint64_t at = 0; at < size * size; ++at) weights.push_back(at / size * (at % size));
  }
  return weights;
}

}  // namespace orbical
