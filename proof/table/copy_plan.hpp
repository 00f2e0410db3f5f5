#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "proof/text/logger.hpp"
#include "symmetry/table/table.hpp"

namespace orbical {

/// The variables of a relabelled copy of a table. A permutation matrix for each set says which
/// point goes to which place, and the axes are relabelled one after the other.
class CopyPlan {
 public:
  /// The tuple has places up to `axis`, and points after it.
  struct Cell {
    std::uint32_t relation;
    std::uint32_t axis;
    Tuple at;
  };
  using CellId = std::uint32_t;
  /// A cell of the axis before, or for the first axis a literal of the table.
  using Source = std::variant<CellId, Lit>;

  /// The table must outlive it.
  explicit CopyPlan(const Table& table);

  const Table& table() const { return table_; }
  /// Those that the order needs, each after its sources.
  const std::vector<Cell>& cells() const { return cells_; }
  CellId id_of(const Cell& cell) const;
  CellId last_cell_of(const Table::Entry& entry) const;
  std::uint32_t set_of(const Cell& cell) const {
    return table_.relations[cell.relation].axes[cell.axis];
  }
  /// What the cell copies if this point goes to its place. None if that would repeat a point.
  std::optional<Source> source(const Cell& cell, Point point) const;
  /// A dense number for a cell and a point, below choices().
  std::size_t choice(CellId cell, Point point) const { return first_choice_[cell] + point; }
  std::size_t choices() const { return first_choice_.back(); }
  /// A dense number for an entry of a permutation matrix, below placements().
  std::size_t placement(std::size_t set, Point place, Point point) const {
    return first_placement_[set] + std::size_t{place} * table_.set_sizes[set] + point;
  }
  std::size_t placements() const { return first_placement_.back(); }

  /// The placements of each row and each column of each matrix.
  std::vector<std::vector<std::size_t>> lines() const;
  /// By placement: place times point. The identity has the largest sum of all permutations.
  std::vector<std::uint64_t> placement_weights() const;

 private:
  const Table& table_;
  std::vector<Cell> cells_;
  /// By relation, axis and tuple.
  std::vector<std::vector<std::vector<CellId>>> ids_;
  std::vector<std::size_t> first_choice_{0};
  std::vector<std::size_t> first_placement_{0};
};

/// The names of one copy's variables.
struct CopyNames {
  const char* stem;
  std::uint64_t first_placement;
  std::uint64_t first_cell;

  Atom placement(std::size_t number) const { return {stem, first_placement + number}; }
  Atom cell(CopyPlan::CellId id) const { return {stem, first_cell + id}; }
  Atom source(const CopyPlan::Source& source, const Logger& log) const {
    const Lit* literal = std::get_if<Lit>(&source);
    return literal != nullptr ? log.atom(*literal) : cell(std::get<CopyPlan::CellId>(source));
  }
};

}  // namespace orbical
