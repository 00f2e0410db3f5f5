#pragma once

#include <optional>
#include <span>
#include <vector>

#include "symmetry/table/explanation.hpp"

namespace orbical {

/// Looks for a relabelling that makes a partly assigned table smaller, whatever its open cells
/// become.
class MinimalityCheck {
 public:
  /// The table must outlive it.
  explicit MinimalityCheck(const Table& table);

  /// Gives up after about so much work. Without a limit, on a full assignment, it misses none.
  std::optional<Relabelling> find_smaller(Values values, std::uint64_t most_work);
  /// Of the last call, in the units of Budget.
  std::uint64_t work() const { return work_; }
  bool gave_up() const { return work_ > most_work_; }

 private:
  /// Entries of the order that differ only in their last point.
  struct Row {
    const Relation* relation;
    /// Of the other axes.
    std::vector<Point> places;
    /// The last axis.
    Point first_place;
    Point length;
    std::vector<std::pair<Point, Lit>> entries;
  };
  /// The relabellings still in question: each point may go to any place of its part. Places and
  /// points are numbered as in a Relabelling.
  struct Partition {
    std::vector<Point> part_of_place;
    std::vector<Point> part_of_point;
    std::vector<Point> sizes;

    void single_out(Point place, Point point);
  };
  /// An entry of the order, with what it takes to find its image under a swap.
  struct Cell {
    const Lit* literal;
    /// An axis that the relation lacks has a stride of 0.
    std::array<int, kMostAxes> places;
    std::array<int, kMostAxes> strides;
  };
  enum class Verdict : std::uint8_t { kSmaller, kEqual, kNeither };

  Verdict search(std::size_t row, std::size_t depth, bool is_identity);
  Verdict branch(std::size_t row, Point place, std::size_t depth, bool is_identity);
  Verdict compare(const Row& row, Partition& partition);
  void split_off_false(const Row& row, const Lit* sources, Partition& partition);
  Point only_point(Point place, const Partition& partition) const;
  bool are_twins(Point first, Point second);
  Relabelling completed(const Partition& partition) const;

  const Table& table_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> set_of_;
  std::vector<Point> first_of_set_;
  /// By place.
  std::vector<std::vector<Cell>> cells_with_;

  Values values_;
  std::uint64_t work_ = 0;
  std::uint64_t most_work_ = 0;
  /// By depth.
  std::vector<Partition> partitions_;
  std::size_t deciding_depth_ = 0;
  /// For each pair of points, twice the call in which it was compared, plus 1 for twins.
  std::vector<std::uint64_t> twins_;
  std::uint64_t calls_ = 0;
  /// By part, for the row in hand.
  std::vector<Point> false_sources_;
  std::vector<Point> false_sources_used_;
  std::vector<Point> new_part_;
  std::vector<Point> places_of_false_;
};

}  // namespace orbical
