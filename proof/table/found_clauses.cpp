// One `dom` serves a batch of clauses. A selector marks the first of them that fails. A second copy
// of the table is relabelled as that clause says, or not at all if none fails, and `dom` shows that
// the table is at most this copy. Then no clause can be the first to fail, by propagation alone.

#include "proof/table/found_clauses.hpp"

#include <array>
#include <cmath>
#include <tuple>
#include <unordered_map>

#include "proof/search_proof.hpp"
#include "proof/table/shadow_order.hpp"
#include "proof/text/balanced_sum.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

using namespace std::string_view_literals;

class FoundBatch {
 public:
  FoundBatch(Logger& log, const CopyPlan& plan, std::span<const FoundClause> clauses,
             const char* stem)
      : log_(log),
        plan_(plan),
        table_(plan.table()),
        clauses_(clauses),
        names_{stem, log.fresh_indices(plan.placements()), log.fresh_indices(plan.cells().size())},
        first_choice_(log.fresh_indices(plan.choices())),
        first_selector_(log.fresh_indices(2 * clauses.size() + 1)),
        implied_by_selectors_(plan.placements()),
        choices_(plan.choices()),
        cell_needs_choice_(plan.cells().size()) {}

  void derive(ConstraintId covers_table, std::size_t first_label) && {
    define_matrices(define_selectors());
    define_cells();
    compare_with_copy(covers_table);
    for (std::size_t at = 0; at < clauses_.size(); ++at) derive_clause(at, first_label + at);
    log_.delete_derived(scaffolding_);
  }

 private:
  struct Selector {
    ConstraintId needs_failure;
    ConstraintId failure_selects;
    ConstraintId failure_needs_cause;
  };
  struct Choice {
    ConstraintId needs_both = ConstraintId::kNone;
    /// With the point in this place, the cell is at most its source. Derived where it is needed.
    ConstraintId cell_needs_source = ConstraintId::kNone;
  };

  ConstraintId keep(ConstraintId id) { return scaffolding_.emplace_back(id); }
  /// The one after the last selects the identity.
  Atom selector(std::size_t at) const { return {names_.stem, first_selector_ + 2 * at}; }
  /// This clause or an earlier one fails.
  Atom failed(std::size_t at) const { return {names_.stem, first_selector_ + 2 * at + 1}; }
  Atom chosen(std::size_t choice) const { return {names_.stem, first_choice_ + choice}; }

  /// Returns that the selector and the failure before it add up to no more than this failure. Each
  /// witness sets one new variable, as CakePB passes over all constraints for any other.
  ConstraintId define_selector(std::size_t at) {
    const std::vector<Lit>& clause = clauses_[at].clause;
    std::vector<Atom> spares;
    spares.reserve(clause.size() + 1);
    for (const Lit lit : clause) spares.push_back(log_.atom(lit));
    if (at > 0) spares.push_back(failed(at - 1));
    log_ << "red "sv << spares.size() << ' ' << ~selector(at);
    for (const Atom spare : spares) log_ << " 1 "sv << ~spare;
    log_ << " >= "sv << spares.size();
    const ConstraintId needs_failure = keep(log_.by_setting(~selector(at)));
    spares.push_back(selector(at));
    const ConstraintId failure_selects = keep(log_.red(spares, selector(at)));

    log_ << "red 1 "sv << failed(at) << " 1 "sv << ~selector(at);
    if (at > 0) log_ << " 1 "sv << ~failed(at - 1);
    log_ << (at > 0 ? " >= 2 : "sv : " >= 1 : "sv) << failed(at) << " 1"sv;
    if (at > 0) {
      log_.open_block();
      log_ << " : subproof proofgoal #1 "sv;
      log_.rup({}, std::array{log_.implicit(2)[1], needs_failure});
      log_ << "qed : -1; qed red"sv;
      log_.close_block();
    }
    const ConstraintId counted = keep(log_.derive());
    std::vector<Atom> causes{~failed(at), selector(at)};
    if (at > 0) causes.push_back(failed(at - 1));
    selectors_.push_back({needs_failure, failure_selects, keep(log_.red(causes, ~failed(at)))});
    return counted;
  }

  /// Returns that at least one selector is true, and that at most one is.
  std::pair<ConstraintId, ConstraintId> define_selectors() {
    std::vector<ConstraintId> counted;
    counted.reserve(clauses_.size());
    for (std::size_t at = 0; at < clauses_.size(); ++at) counted.push_back(define_selector(at));
    log_ << "pol"sv;
    write_balanced_sum(log_, counted);
    log_ << ' ' << failed(clauses_.size() - 1) << " w"sv;
    const ConstraintId at_most_one_clause = keep(log_.derive());
    const Atom identity = selector(clauses_.size());
    log_ << "red"sv;
    for (std::size_t at = 0; at <= clauses_.size(); ++at) log_ << " 1 "sv << ~selector(at);
    log_ << " >= "sv << clauses_.size();
    const ConstraintId at_most_one = keep(log_.by_setting(~identity, at_most_one_clause));
    std::vector<Atom> all;
    for (std::size_t at = 0; at <= clauses_.size(); ++at) all.push_back(selector(at));
    return {keep(log_.red(all, identity)), at_most_one};
  }

  /// Returns that it needs one of the atoms, and, if there are any, that each implies it.
  std::pair<ConstraintId, ConstraintId> define_disjunction(Atom any, std::span<const Atom> atoms) {
    (log_ << "red 1 "sv << ~any).clause(atoms);
    const ConstraintId needs_one = keep(log_.by_setting(~any));
    if (atoms.empty()) return {needs_one, ConstraintId::kNone};
    log_ << "red "sv << atoms.size() << ' ' << any;
    for (const Atom atom : atoms) log_ << " 1 "sv << ~atom;
    log_ << " >= "sv << atoms.size();
    return {needs_one, keep(log_.by_setting(any))};
  }

  /// A placement is the disjunction of the selectors whose relabellings have it.
  void define_matrices(std::pair<ConstraintId, ConstraintId> exactly_one_selector) {
    const Relabelling identity = table_.identity();
    std::vector<std::vector<Atom>> selectors(plan_.placements());
    for (std::size_t at = 0; at <= clauses_.size(); ++at) {
      for (const std::size_t placement :
           placements_of(at < clauses_.size() ? clauses_[at].relabelling : identity))
        selectors[placement].push_back(selector(at));
    }
    std::vector<ConstraintId> needs_selector;
    for (std::size_t placement = 0; placement < plan_.placements(); ++placement) {
      std::tie(needs_selector.emplace_back(), implied_by_selectors_[placement]) =
          define_disjunction(names_.placement(placement), selectors[placement]);
    }
    for (const auto& line : plan_.lines()) {
      std::vector<Atom> atoms;
      std::vector<ConstraintId> hints;
      std::vector<ConstraintId> summands{exactly_one_selector.second};
      for (const std::size_t placement : line) {
        atoms.push_back(names_.placement(placement));
        summands.push_back(needs_selector[placement]);
        if (!selectors[placement].empty()) hints.push_back(implied_by_selectors_[placement]);
      }
      hints.push_back(exactly_one_selector.first);
      keep(log_.rup(atoms, hints));
      log_ << "pol"sv;
      write_balanced_sum(log_, summands);
      at_most_one_in_line_.push_back(keep(log_.derive()));
    }
  }

  std::vector<std::size_t> placements_of(const Relabelling& relabelling) const {
    std::vector<std::size_t> placements;
    for (std::size_t set = 0; set < table_.set_sizes.size(); ++set) {
      for (Point place = 0; place < table_.set_sizes[set]; ++place)
        placements.push_back(plan_.placement(set, place, relabelling[placements.size()]));
    }
    return placements;
  }

  Atom placed_at(const CopyPlan::Cell& cell, Point point) const {
    return names_.placement(plan_.placement(plan_.set_of(cell), cell.at[cell.axis], point));
  }

  /// Unlike the shadow's, these cells equal their sources. With a variable for each choice of a
  /// source, no `red` has more than one goal.
  void define_cells() {
    for (CopyPlan::CellId id = 0; id < plan_.cells().size(); ++id) {
      const CopyPlan::Cell& cell = plan_.cells()[id];
      std::vector<Atom> options;
      std::vector<std::pair<std::array<Atom, 3>, ConstraintId>> copies;
      for (Point point = 0; point < table_.set_sizes[plan_.set_of(cell)]; ++point) {
        const auto from = plan_.source(cell, point);
        if (!from) continue;
        const Atom option = options.emplace_back(chosen(plan_.choice(id, point)));
        const Atom placed = placed_at(cell, point);
        const Atom source = names_.source(*from, log_);
        log_ << "red 2 "sv << ~option << " 1 "sv << placed << " 1 "sv << source << " >= 2"sv;
        choices_[plan_.choice(id, point)].needs_both = keep(log_.by_setting(~option));
        copies.push_back({{~placed, ~source, names_.cell(id)},
                          keep(log_.red({~placed, ~source, option}, option))});
      }
      const auto [needs_choice, implied] = define_disjunction(names_.cell(id), options);
      cell_needs_choice_[id] = needs_choice;
      for (const auto& [clause, chooses] : copies)
        keep(log_.rup(clause, std::array{chooses, implied}));
    }
  }

  void compare_with_copy(ConstraintId covers_table) {
    std::vector<Atom> flags;
    std::vector<Atom> images;
    for (const Table::Entry& entry : table_.order) {
      flags.push_back({names_.stem, log_.fresh_indices(1)});
      images.push_back(names_.cell(plan_.last_cell_of(entry)));
    }
    ShadowOrder order(log_, plan_);
    comparator_ = order.define_comparator(std::move(flags), images);
    for (const auto* halves : {&comparator_.forward, &comparator_.backward})
      scaffolding_.insert(scaffolding_.end(), halves->begin(), halves->end());
    log_ << "dom 1 "sv << comparator_.flags.front() << " >= 1 :"sv;
    for (std::size_t at = 0; at < plan_.placements(); ++at)
      log_ << ' ' << order.names().placement(at) << ' ' << names_.placement(at);
    for (CopyPlan::CellId id = 0; id < plan_.cells().size(); ++id)
      log_ << ' ' << order.names().cell(id) << ' ' << names_.cell(id);
    is_at_most_copy_ = keep(order.end_comparison(comparator_, covers_table, &names_));
  }

  ConstraintId cell_needs_source(CopyPlan::CellId id, Point point) {
    ConstraintId& known = choices_[plan_.choice(id, point)].cell_needs_source;
    if (known != ConstraintId::kNone) return known;
    const CopyPlan::Cell& cell = plan_.cells()[id];
    const std::uint32_t set = plan_.set_of(cell);
    std::vector<ConstraintId> hints{
        at_most_one_in_line_[2 * (table_.first_point(set) + cell.at[cell.axis])]};
    for (Point other = 0; other < table_.set_sizes[set]; ++other) {
      const ConstraintId needs_both = choices_[plan_.choice(id, other)].needs_both;
      if (needs_both != ConstraintId::kNone) hints.push_back(needs_both);
    }
    hints.push_back(cell_needs_choice_[id]);
    const Atom source = names_.source(plan_.source(cell, point).value(), log_);
    return known = keep(log_.rup({~placed_at(cell, point), source, ~names_.cell(id)}, hints));
  }

  /// The hints that carry a false source to the entry's cell in the copy.
  void add_path(const Table::Entry& entry, const Table::Entry& source,
                std::vector<ConstraintId>& hints) {
    CopyPlan::Cell cell{entry.relation, 0, source.at};
    for (; cell.axis < table_.relations[entry.relation].axes.size(); ++cell.axis) {
      cell.at[cell.axis] = entry.at[cell.axis];
      hints.push_back(cell_needs_source(plan_.id_of(cell), source.at[cell.axis]));
    }
  }

  /// An entry that is its own source passes the flag on, whatever its value.
  ConstraintId passes_flag(std::size_t position, const Table::Entry& source) {
    const Relation& relation = table_.relations[source.relation];
    const auto [known, is_new] = passing_.try_emplace(
        table_.cell_index(relation, source.at) * table_.order.size() + position);
    if (!is_new) return known->second;
    const Table::Entry& entry = table_.order[position];
    std::vector<Atom> clause{~comparator_.flags[position], comparator_.flags[position + 1]};
    for (std::size_t axis = 0; axis < relation.axes.size(); ++axis)
      clause.push_back(
          ~names_.placement(plan_.placement(relation.axes[axis], entry.at[axis], source.at[axis])));
    std::vector<ConstraintId> hints{comparator_.forward[position]};
    add_path(entry, source, hints);
    return known->second = keep(log_.rup(clause, hints));
  }

  void derive_clause(std::size_t at, std::size_t label) {
    const auto& [clause, relabelling] = clauses_[at];
    const auto is_false = [&, &literals = clause](Lit lit) {
      return std::ranges::find(literals, lit) != literals.end();
    };
    std::vector<ConstraintId> hints{is_at_most_copy_};
    if (at > 0) hints.push_back(none_failed_);
    hints.push_back(selectors_[at].failure_selects);
    for (const std::size_t placement : placements_of(relabelling))
      hints.push_back(implied_by_selectors_[placement]);
    for (std::size_t position = 0;; ++position) {
      assert_invariant(position < table_.order.size(), "a clause that was found decides an entry");
      const Table::Entry& entry = table_.order[position];
      const Table::Entry source = table_.source(entry, relabelling);
      if (table_.literal(source) == table_.literal(entry)) {
        hints.push_back(passes_flag(position, source));
        continue;
      }
      const bool becomes_false = is_false(table_.literal(source));
      if (becomes_false) add_path(entry, source, hints);
      hints.push_back(comparator_.forward[position]);
      if (becomes_false && is_false(~table_.literal(entry))) break;
    }
    log_ << SearchProof::label(label) << ' ';
    hints = {selectors_[at].failure_needs_cause, selectors_[at].needs_failure,
             log_.rup(clause, hints)};
    if (at > 0) hints.insert(hints.begin(), none_failed_);
    none_failed_ = keep(log_.rup({~failed(at)}, hints));
  }

  Logger& log_;
  const CopyPlan& plan_;
  const Table& table_;
  std::span<const FoundClause> clauses_;
  CopyNames names_;
  std::uint64_t first_choice_;
  std::uint64_t first_selector_;
  std::vector<Selector> selectors_;
  std::vector<ConstraintId> implied_by_selectors_;
  std::vector<ConstraintId> at_most_one_in_line_;
  std::vector<Choice> choices_;
  std::vector<ConstraintId> cell_needs_choice_;
  ShadowOrder::Comparator comparator_;
  ConstraintId is_at_most_copy_ = ConstraintId::kNone;
  std::unordered_map<std::size_t, ConstraintId> passing_;
  ConstraintId none_failed_ = ConstraintId::kNone;
  std::vector<ConstraintId> scaffolding_;
};

}  // namespace

/// A batch costs the checker one copy of the table, and each of its clauses a pass over the
/// selectors for each point. The size balances the two.
void derive_found_clauses(Logger& log, const OrderedTable& ordered,
                          std::span<const FoundClause> clauses, const std::string& stem) {
  constexpr double kSelectorsPerCopiedChoice = 10'000;
  const CopyPlan plan(ordered.table);
  const auto batch = static_cast<std::size_t>(std::sqrt(
      kSelectorsPerCopiedChoice * static_cast<double>(plan.choices() + plan.placements()) /
      static_cast<double>(ordered.table.points())));
  for (std::size_t first = 0; first < clauses.size(); first += batch) {
    FoundBatch(log, plan, clauses.subspan(first, std::min(batch, clauses.size() - first)),
               stem.c_str())
        .derive(ordered.covers, first);
  }
}

}  // namespace orbical
