// The relabelling is built one row at a time, as in SAT modulo Symmetries (Kirchweger and Szeider,
// CP 2021). The search branches on the points that name the row. Along the row it does not branch:
// within each part of the partition, the points whose cells are false go to the first places, and
// the part splits. Nothing here has to be right for the answer to be: explain() checks the result.

#include "symmetry/table/minimality.hpp"

#include <algorithm>

namespace orbical {

MinimalityCheck::MinimalityCheck(const Table& table)
    : table_(table),
      cells_with_(table.points()),
      partitions_(table.points() + 1),
      twins_(table.points() * table.points(), 0),
      false_sources_(table.points(), 0),
      false_sources_used_(table.points(), 0),
      new_part_(table.points(), 0) {
  for (std::uint32_t set = 0; set < table.set_sizes.size(); ++set) {
    first_of_set_.push_back(static_cast<Point>(set_of_.size()));
    set_of_.insert(set_of_.end(), table.set_sizes[set], set);
  }
  for (const Table::Entry& entry : table.order) {
    const Relation& relation = table.relations[entry.relation];
    std::vector<Point> places;
    Cell cell{&relation.cells[table.cell_index(relation, entry.at)], {}, {}};
    for (std::size_t axis = 0, rest = relation.cells.size(); axis < relation.axes.size(); ++axis) {
      places.push_back(first_of_set_[relation.axes[axis]] + entry.at[axis]);
      rest /= table.set_sizes[relation.axes[axis]];
      cell.places[axis] = places.back();
      cell.strides[axis] = static_cast<int>(rest);
    }
    for (const Point place : places) cells_with_[place].push_back(cell);
    const Point last = places.back();
    places.pop_back();
    if (rows_.empty() || rows_.back().relation != &relation || rows_.back().places != places) {
      const std::uint32_t set = relation.axes.back();
      rows_.push_back({&relation, places, first_of_set_[set], table.set_sizes[set], {}});
    }
    rows_.back().entries.emplace_back(last, table.literal(entry));
  }
}

void MinimalityCheck::Partition::single_out(Point place, Point point) {
  if (sizes[part_of_place[place]] == 1) return;
  --sizes[part_of_place[place]];
  part_of_place[place] = part_of_point[point] = static_cast<Point>(sizes.size());
  sizes.push_back(1);
}

std::optional<Relabelling> MinimalityCheck::find_smaller(Values values, std::uint64_t most_work) {
  values_ = values;
  most_work_ = most_work;
  work_ = 0;
  ++calls_;
  Partition& whole = partitions_[0];
  whole.part_of_place.assign(set_of_.begin(), set_of_.end());
  whole.part_of_point = whole.part_of_place;
  whole.sizes = table_.set_sizes;
  if (search(0, 0, true) != Verdict::kSmaller) return std::nullopt;
  return completed(partitions_[deciding_depth_]);
}

/// `is_identity` says that every branch so far has left its point in place.
MinimalityCheck::Verdict MinimalityCheck::search(std::size_t row, std::size_t depth,
                                                 bool is_identity) {
  Partition& partition = partitions_[depth];
  for (; row < rows_.size(); ++row) {
    for (const Point place : rows_[row].places) {
      if (partition.sizes[partition.part_of_place[place]] > 1)
        return branch(row, place, depth, is_identity);
    }
    // The identity alone is left, and compares equal to the end.
    if (is_identity && partition.sizes.size() == set_of_.size() &&
        partition.part_of_place == partition.part_of_point)
      break;
    deciding_depth_ = depth;
    const Verdict verdict = compare(rows_[row], partition);
    if (verdict != Verdict::kEqual) return verdict;
  }
  return Verdict::kEqual;
}

/// A relabelling that compares equal to the end is an automorphism. What is left to try below the
/// branch at which it leaves the identity is then an image of what is tried below the identity.
MinimalityCheck::Verdict MinimalityCheck::branch(std::size_t row, Point place, std::size_t depth,
                                                 bool is_identity) {
  const Partition& partition = partitions_[depth];
  const Point part = partition.part_of_place[place];
  const Point first = first_of_set_[set_of_[place]];
  const Point size = table_.set_sizes[set_of_[place]];
  for (Point step = 0; step < size && !gave_up(); ++step) {
    const auto at = [&](Point offset) {
      return static_cast<Point>(first + (place - first + offset) % size);
    };
    const Point point = at(step);
    if (partition.part_of_point[point] != part) continue;
    bool has_twin = false;
    for (Point earlier = 0; earlier < step && !has_twin && point != place; ++earlier)
      has_twin = partition.part_of_point[at(earlier)] == part && are_twins(at(earlier), point);
    if (has_twin) continue;
    partitions_[depth + 1] = partition;
    partitions_[depth + 1].single_out(place, point);
    work_ += 4 + step / 4;
    const Verdict verdict = search(row, depth + 1, is_identity && point == place);
    if (verdict == Verdict::kSmaller || (verdict == Verdict::kEqual && !is_identity))
      return verdict;
  }
  return Verdict::kNeither;
}

Point MinimalityCheck::only_point(Point place, const Partition& partition) const {
  const auto first = partition.part_of_point.begin() + first_of_set_[set_of_[place]];
  return static_cast<Point>(
      std::find(first, partition.part_of_point.end(), partition.part_of_place[place]) - first);
}

/// kEqual stands for "no larger, whatever the open cells become".
MinimalityCheck::Verdict MinimalityCheck::compare(const Row& row, Partition& partition) {
  Tuple at{};
  for (std::size_t axis = 0; axis < row.places.size(); ++axis)
    at[axis] = only_point(row.places[axis], partition);
  const Lit* const sources = &row.relation->cells[table_.cell_index(*row.relation, at)];
  const Point* const parts = &partition.part_of_point[row.first_place];
  std::fill_n(false_sources_.begin(), partition.sizes.size(), 0);
  for (Point point = 0; point < row.length; ++point)
    false_sources_[parts[point]] += values_[sources[point].code()] < 0 ? 1 : 0;
  work_ += 2 + row.length / 2;

  Verdict verdict = Verdict::kEqual;
  places_of_false_.clear();
  for (const auto& [place, own] : row.entries) {
    const Point part = partition.part_of_place[place];
    const std::int8_t value = values_[own.code()];
    if (value == 0) {
      const Point point =
          partition.sizes[part] == 1 ? only_point(place, partition) : place - row.first_place;
      if (sources[point] == own && parts[point] == part) {
        partition.single_out(place, row.first_place + point);
        false_sources_[partition.part_of_place[place]] = 0;
        continue;
      }
    }
    if (false_sources_[part] == 0) {
      if (value <= 0) return Verdict::kNeither;
      continue;
    }
    --false_sources_[part];
    places_of_false_.push_back(place);
    if (value > 0) {
      verdict = Verdict::kSmaller;
      break;
    }
  }
  split_off_false(row, sources, partition);
  return verdict;
}

void MinimalityCheck::split_off_false(const Row& row, const Lit* sources, Partition& partition) {
  work_ += row.length / 2;
  const std::size_t parts = partition.sizes.size();
  std::fill_n(false_sources_used_.begin(), parts, 0);
  for (const Point place : places_of_false_) ++false_sources_used_[partition.part_of_place[place]];
  for (Point part = 0; part < parts; ++part) {
    const Point used = false_sources_used_[part];
    new_part_[part] = part;
    if (used == 0 || used == partition.sizes[part]) continue;
    new_part_[part] = static_cast<Point>(partition.sizes.size());
    partition.sizes[part] -= used;
    partition.sizes.push_back(used);
  }
  if (partition.sizes.size() == parts) return;
  for (const Point place : places_of_false_)
    partition.part_of_place[place] = new_part_[partition.part_of_place[place]];
  for (Point point = 0; point < row.length; ++point) {
    Point& part = partition.part_of_point[row.first_place + point];
    if (values_[sources[point].code()] >= 0 || false_sources_used_[part] == 0) continue;
    --false_sources_used_[part];
    part = new_part_[part];
  }
}

/// Whether exchanging the two keeps every value, an open one too.
bool MinimalityCheck::are_twins(Point first, Point second) {
  std::uint64_t& known = twins_[first * set_of_.size() + second];
  if (known / 2 == calls_) return known % 2 != 0;
  const auto is_kept = [&](const Cell& cell) {
    ++work_;
    int steps = 0;
    for (std::size_t axis = 0; axis < kMostAxes; ++axis) {
      const int place = cell.places[axis];
      steps += cell.strides[axis] * ((place == first ? 1 : 0) - (place == second ? 1 : 0));
    }
    return values_[cell.literal->code()] == values_[cell.literal[steps * (second - first)].code()];
  };
  const bool twins = std::ranges::all_of(cells_with_[first], is_kept) &&
                     std::ranges::all_of(cells_with_[second], is_kept);
  known = 2 * calls_ + (twins ? 1 : 0);
  return twins;
}

/// Points stay in their place where they may, which keeps the explanation short.
Relabelling MinimalityCheck::completed(const Partition& partition) const {
  Relabelling relabelling = table_.identity();
  std::vector<std::vector<Point>> displaced(partition.sizes.size());
  for (std::size_t point = set_of_.size(); point-- > 0;) {
    if (partition.part_of_point[point] != partition.part_of_place[point])
      displaced[partition.part_of_point[point]].push_back(relabelling[point]);
  }
  for (std::size_t place = 0; place < set_of_.size(); ++place) {
    if (partition.part_of_point[place] == partition.part_of_place[place]) continue;
    relabelling[place] = displaced[partition.part_of_place[place]].back();
    displaced[partition.part_of_place[place]].pop_back();
  }
  return relabelling;
}

}  // namespace orbical
