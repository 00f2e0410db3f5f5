#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "symmetry/core/permutation.hpp"

namespace orbical {

/// Numbered from 0 within its set.
using Point = std::uint16_t;
inline constexpr std::size_t kMostAxes = 4;
/// One point for each axis of a relation, and then zeros.
using Tuple = std::array<Point, kMostAxes>;

/// An orbit of literals, each named by a tuple of different points. The edges of a graph have two
/// axes over one set, and the same literal at (a, b) and (b, a).
struct Relation {
  /// The set of each axis.
  std::vector<std::uint32_t> axes;
  /// The last axis runs fastest. A tuple that repeats a point has no literal.
  std::vector<Lit> cells;

  bool operator==(const Relation&) const = default;
};

/// A permutation of each set, one set after the other. The relabelled table has at point p what the
/// table has at the point that this gives for p.
using Relabelling = std::vector<Point>;

/// Relations over sets of interchangeable points, and an order on their assignments.
struct Table {
  struct Entry {
    std::uint32_t relation = 0;
    Tuple at{};

    bool operator==(const Entry&) const = default;
  };

  std::vector<Point> set_sizes;
  std::vector<Relation> relations;
  /// Assignments compare like these literals read as a binary number. No variable comes twice, and
  /// a large table's later ones do not come at all.
  std::vector<Entry> order;

  /// Where the set begins in a Relabelling.
  std::size_t first_point(std::size_t set) const;
  std::size_t points() const { return first_point(set_sizes.size()); }
  Relabelling identity() const;

  /// The place in `cells` of a tuple, or of its axes from `first_axis` on.
  std::size_t cell_index(const Relation& relation, const Tuple& at,
                         std::size_t first_axis = 0) const {
    std::size_t index = 0;
    for (std::size_t axis = first_axis; axis < relation.axes.size(); ++axis)
      index = index * set_sizes[relation.axes[axis]] + at[axis];
    return index;
  }
  Lit literal(const Entry& entry) const {
    const Relation& relation = relations[entry.relation];
    return relation.cells[cell_index(relation, entry.at)];
  }
  /// The entry whose value the relabelled table has at this one.
  Entry source(const Entry& entry, const Relabelling& relabelling) const;
  /// All tuples of different points over the axes from `first_axis` on, in the order of `cells`.
  std::vector<Tuple> tuples(const Relation& relation, std::size_t first_axis = 0) const;
  /// The tuple with two points of a set exchanged.
  static Tuple exchanged(const Relation& relation, Tuple at, std::size_t set, Point first,
                         Point second);
  std::vector<Lit> ordered_literals() const;
  /// Each cell's variable once, as a positive literal.
  std::vector<Lit> variables() const;

  bool operator==(const Table&) const = default;
};

/// A table that has been found in a formula.
struct FoundTable {
  Table table;
  /// For each set: symmetries of the formula. Number j exchanges the points j and j + 1 in every
  /// relation, and moves no other point.
  std::vector<std::vector<Permutation>> swaps;
  /// Such as "graph on 23 points".
  std::string name;
};

}  // namespace orbical
