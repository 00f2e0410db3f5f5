#include "proof/table/shadow_proof.hpp"

#include <array>

#include "symmetry/core/invariant.hpp"

namespace orbical {

using namespace std::string_view_literals;

ShadowProof::ShadowProof(Logger& log, const FoundTable& found)
    : log_(log),
      found_(found),
      plan_(found.table),
      order_(log, plan_),
      copies_(plan_.choices()),
      units_(plan_.placements()) {}

ConstraintId ShadowProof::begin() {
  define_matrices();
  define_cells();
  order_.load();
  for (std::size_t set = 0; set < found_.swaps.size(); ++set) derive_identity(set);
  covers_table_ = derive_cover();
  log_.delete_derived(scaffolding_);
  return covers_table_;
}

/// The identity shows that there are permutations, and is then forgotten.
void ShadowProof::define_matrices() {
  std::vector<Atom> identity;
  for (std::size_t set = 0; set < found_.swaps.size(); ++set) {
    for (Point place = 0; place < found_.table.set_sizes[set]; ++place) {
      for (Point point = 0; point < found_.table.set_sizes[set]; ++point) {
        const Atom atom = names_.placement(plan_.placement(set, place, point));
        identity.push_back(place == point ? atom : ~atom);
      }
    }
  }
  log_ << "red"sv;
  for (const Atom atom : identity) log_ << " 1 "sv << atom;
  log_ << " >= "sv << identity.size() << " :"sv;
  for (const Atom atom : identity)
    log_ << ' ' << Atom{atom.stem, atom.index} << (atom.negated ? " 0"sv : " 1"sv);
  std::vector<ConstraintId> is_identity{log_.derive()};
  for (const auto& line : plan_.lines()) {
    std::vector<Atom> atoms;
    atoms.reserve(line.size());
    for (const std::size_t placement : line) atoms.push_back(names_.placement(placement));
    const ConstraintId at_least_one = log_.rup(atoms, is_identity);
    log_ << "rup"sv;
    for (const Atom atom : atoms) log_ << " 1 "sv << ~atom;
    log_ << " >= "sv << atoms.size() - 1 << " : "sv << is_identity[0] << " ~"sv;
    lines_.push_back({at_least_one, log_.derive()});
  }
  log_.delete_derived(is_identity);
}

/// A cell is at least its source, and the order sees to it that it is no more. A unit stands in for
/// the witnesses, as CakePB passes over all constraints for a variable that is in many.
void ShadowProof::define_cells() {
  for (CopyPlan::CellId id = 0; id < plan_.cells().size(); ++id) {
    const CopyPlan::Cell& cell = plan_.cells()[id];
    const std::uint32_t set = plan_.set_of(cell);
    std::vector<ConstraintId> is_true{log_.red({names_.cell(id)}, names_.cell(id))};
    for (Point point = 0; point < found_.table.set_sizes[set]; ++point) {
      const auto source = plan_.source(cell, point);
      if (!source) continue;
      const Atom placed = names_.placement(plan_.placement(set, cell.at[cell.axis], point));
      copies_[plan_.choice(id, point)] =
          log_.rup({~placed, ~names_.source(*source, log_), names_.cell(id)}, is_true);
    }
    log_.delete_derived(is_true);
  }
}

/// Derives that the next point's place is not before this one's. The witness exchanges the two in
/// the formula and in the matrix, which leaves the shadow's table as it is.
ConstraintId ShadowProof::keep_in_order(std::size_t set, Point point) {
  const Point size = found_.table.set_sizes[set];
  const auto next = static_cast<Point>(point + 1);
  const auto placed = [&](Point place, Point what) {
    return names_.placement(plan_.placement(set, place, what));
  };
  log_ << "dom"sv;
  for (Point place = 1; place < size; ++place)
    log_ << ' ' << place << ' ' << placed(place, next) << " -"sv << place << ' '
         << placed(place, point);
  log_ << " >= 0 :"sv << found_.swaps[set][point];
  for (Point place = 0; place < size; ++place) {
    log_ << ' ' << placed(place, point) << ' ' << placed(place, next) << ' ' << placed(place, next)
         << ' ' << placed(place, point);
  }
  for (CopyPlan::CellId id = 0; id < plan_.cells().size(); ++id) {
    const CopyPlan::Cell& cell = plan_.cells()[id];
    CopyPlan::Cell image = cell;
    image.at = Table::exchanged(found_.table.relations[cell.relation], cell.at, set, point, next);
    std::copy_n(cell.at.begin(), cell.axis + 1, image.at.begin());
    if (image.at != cell.at)
      log_ << ' ' << names_.cell(id) << ' ' << names_.cell(plan_.id_of(image));
  }
  log_.open_block();
  log_ << " : subproof\n"sv;
  return scaffolding_.emplace_back(order_.end_dominance(log_.implicit(1)[0]));
}

void ShadowProof::derive_identity(std::size_t set) {
  const Point size = found_.table.set_sizes[set];
  const auto row = [&](Point place) { return lines_[2 * (found_.table.first_point(set) + place)]; };
  const auto column = [&](Point point) {
    return lines_[2 * (found_.table.first_point(set) + point) + 1];
  };
  const auto unit = [&](Point place, Point point) -> ConstraintId& {
    return units_[plan_.placement(set, place, point)];
  };
  const auto derive_unit = [&](Point place, Point point, const std::vector<ConstraintId>& hints) {
    const Atom atom = names_.placement(plan_.placement(set, place, point));
    unit(place, point) =
        scaffolding_.emplace_back(log_.rup({place == point ? atom : ~atom}, hints));
  };
  std::vector<ConstraintId> in_order;
  for (Point point = 0; point + 1 < size; ++point) in_order.push_back(keep_in_order(set, point));
  for (Point place = 0; place < size; ++place) {
    // A later point here would leave no place for the point before it.
    for (Point before = place; before + 1 < size; ++before) {
      std::vector<ConstraintId> hints{row(place).at_most_one, column(before + 1).at_most_one};
      for (Point earlier = 0; earlier < place; ++earlier) hints.push_back(unit(earlier, before));
      hints.insert(hints.end(), {in_order[before], column(before).at_least_one});
      derive_unit(place, before + 1, hints);
    }
    std::vector<ConstraintId> hints;
    for (Point point = 0; point < size; ++point) {
      if (point > place) hints.push_back(unit(place, point));
      if (point < place) hints.insert(hints.end(), {unit(point, point), column(point).at_most_one});
    }
    hints.push_back(row(place).at_least_one);
    derive_unit(place, place, hints);
  }
}

ConstraintId ShadowProof::derive_cover() {
  std::vector<ConstraintId> digits;
  for (const Table::Entry& entry : found_.table.order) {
    const std::vector<std::uint32_t>& axes = found_.table.relations[entry.relation].axes;
    std::vector<ConstraintId> hints;
    for (std::uint32_t axis = 0; axis < axes.size(); ++axis) {
      hints.push_back(units_[plan_.placement(axes[axis], entry.at[axis], entry.at[axis])]);
      hints.push_back(
          copies_[plan_.choice(plan_.id_of({entry.relation, axis, entry.at}), entry.at[axis])]);
    }
    const Atom own = log_.atom(found_.table.literal(entry));
    digits.push_back(log_.rup({~own, names_.cell(plan_.last_cell_of(entry))}, hints));
    scaffolding_.push_back(digits.back());
  }
  Pol pol(log_, digits.front());
  add_as_digits(pol, std::span(digits).subspan(1));
  return pol.derive();
}

void ShadowProof::write_relabelled_shadow(const Relabelling& relabelling) {
  const Table& table = found_.table;
  for (std::size_t set = 0; set < table.set_sizes.size(); ++set) {
    for (Point place = 0; place < table.set_sizes[set]; ++place) {
      for (Point point = 0; point < table.set_sizes[set]; ++point) {
        log_ << ' ' << names_.placement(plan_.placement(set, place, point))
             << (relabelling[table.first_point(set) + place] == point ? " 1"sv : " 0"sv);
      }
    }
  }
  for (CopyPlan::CellId id = 0; id < plan_.cells().size(); ++id) {
    const CopyPlan::Cell& cell = plan_.cells()[id];
    Table::Entry entry{cell.relation, cell.at};
    std::copy_n(table.source(entry, relabelling).at.begin(), cell.axis + 1, entry.at.begin());
    log_ << ' ' << names_.cell(id) << ' ';
    const Lit value = table.literal(entry);
    value ? log_ << value : log_ << '0';
  }
}

/// A link's guard is the comparator's flag at its entry.
void ShadowProof::compare_with_swap(std::size_t set, Point point, std::span<const LexLink> links,
                                    std::vector<ConstraintId>& ids) {
  const Table& table = found_.table;
  Relabelling swap = table.identity();
  std::swap(swap[table.first_point(set) + point], swap[table.first_point(set) + point + 1]);
  std::vector<Atom> flags;
  std::vector<Atom> images;
  std::vector<std::size_t> linked;
  for (const Table::Entry& entry : table.order) {
    const bool is_linked =
        linked.size() < links.size() && links[linked.size()].left == table.literal(entry);
    const Lit guard = is_linked ? links[linked.size()].guard : Lit();
    if (is_linked) linked.push_back(flags.size());
    flags.push_back(guard ? log_.atom(guard) : Atom{"t", log_.fresh_indices(1) + 1});
    images.push_back(log_.atom(table.literal(table.source(entry, swap))));
  }
  assert_invariant(linked.size() == links.size(), "lex-leader clauses follow the table's order");
  ShadowOrder::Comparator comparator = order_.define_comparator(std::move(flags), images);
  log_ << "dom 1 "sv << comparator.flags.front() << " >= 1 :"sv;
  write_relabelled_shadow(swap);
  std::vector<ConstraintId> holds{order_.end_comparison(comparator, covers_table_, nullptr)};

  const auto derive = [&](const std::vector<Lit>& clause, std::size_t link, std::size_t end) {
    std::vector<ConstraintId> hints = link == 0 ? holds : std::vector<ConstraintId>();
    for (std::size_t at = link == 0 ? 0 : linked[link]; at < end; ++at)
      hints.push_back(comparator.forward[at]);
    ids.push_back(log_.rup(clause, hints));
  };
  for (std::size_t link = 0; link < links.size(); ++link) {
    derive(links[link].ordering(), link, linked[link] + 1);
    if (!links[link].equal) break;
    derive(links[link].equal_if_left(), link, linked[link + 1]);
    derive(links[link].equal_unless_right(), link, linked[link + 1]);
  }
  for (auto* used : {&holds, &comparator.forward, &comparator.backward}) log_.delete_derived(*used);
}

}  // namespace orbical
