// The regular part is built up, one kind of constraint at a time and the weightiest first. A kind
// is defined by size, signs and the colours that the part so far gives to the literals, so any
// symmetry of the problem keeps it. If the kind belongs to the problem, colour refinement leaves
// its constraints in large cells. If it breaks symmetry, it tells its own constraints apart, as a
// chain does.

#include "symmetry/near/irregular.hpp"

#include <array>
#include <unordered_map>

#include "symmetry/core/union_find.hpp"
#include "symmetry/near/subset_colours.hpp"

namespace orbical {
namespace {

using Constraints = std::vector<ClauseIndex>;

class RegularPart {
 public:
  explicit RegularPart(FormulaIndex& index)
      : index_(index),
        formula_(index.formula()),
        colours_(formula_, index.budget()),
        is_regular_(formula_.size(), false),
        uses_(formula_.code_count(), 0) {}

  Constraints run() && {
    constexpr int kMostRounds = 4;
    for (int round = 0; round < kMostRounds && regular_.size() < formula_.size(); ++round) {
      const std::size_t before = regular_.size();
      for (const Constraints& kind : kinds_left()) offer(kind);
      if (regular_.size() == before) break;
    }
    if (regular_.empty() || regular_.size() == formula_.size()) return {};
    give_up_helpers();
    give_up_sparse_parts();
    take_back_harmless();
    return is_far_more_symmetric() ? those_that_are(false) : Constraints();
  }

 private:
  Constraints those_that_are(bool regular) const {
    Constraints chosen;
    for (ClauseIndex at = 0; at < formula_.size(); ++at) {
      if (is_regular_[at] == regular) chosen.push_back(at);
    }
    return chosen;
  }

  template <class Tag>
  std::vector<Constraints> divided(const Constraints& constraints, Tag tag_of) {
    std::unordered_map<Hash, std::size_t> places;
    std::vector<Constraints> kinds;
    for (const ClauseIndex at : constraints) {
      Hash shape = formula_.needed(at);
      for (const Lit lit : index_.clause(at)) shape += tag_of(lit);
      const auto [place, is_new] = places.try_emplace(shape, kinds.size());
      if (is_new) kinds.emplace_back();
      kinds[place->second].push_back(at);
    }
    return kinds;
  }

  /// Signs mean nothing by themselves. But a few foreign clauses do not change which sign of a
  /// variable is by far the more frequent in a kind, and they mostly have the other.
  std::vector<Constraints> kinds_left() {
    const auto by_colour = [&](Lit lit) { return colours_.of(lit) + mix(0); };
    const auto by_sign = [&](Lit lit) {
      const std::uint32_t own = uses_[lit.code()];
      const std::uint32_t other = uses_[(~lit).code()];
      constexpr std::array kTags{mix(0), mix(1), mix(2)};
      return kTags[colours_.has(lit) ? 0 : 2 * own > 3 * other ? 1 : 2 * other > 3 * own ? 2 : 0];
    };
    std::vector<Constraints> kinds;
    for (const Constraints& alike : divided(those_that_are(false), by_colour)) {
      count_uses(alike, 1);
      std::ranges::move(divided(alike, by_sign), std::back_inserter(kinds));
      count_uses(alike, -1);
    }
    std::vector<std::pair<double, Constraints>> ranked;
    ranked.reserve(kinds.size());
    for (Constraints& kind : kinds) ranked.emplace_back(weight_of(kind), std::move(kind));
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& one) { return one.first; });
    for (std::size_t at = 0; at < kinds.size(); ++at) kinds[at] = std::move(ranked[at].second);
    return kinds;
  }

  /// The problem's own constraints are many, and unlike a counter's they share their variables.
  double weight_of(const Constraints& kind) {
    double weight = 0;
    count_uses(kind, 1);
    for (const ClauseIndex at : kind) {
      for (const Lit lit : formula_[at]) weight += uses_[lit.code()];
    }
    count_uses(kind, -1);
    return weight;
  }

  void count_uses(const Constraints& constraints, int each) {
    for (const ClauseIndex at : constraints) {
      for (const Lit lit : index_.clause(at)) uses_[lit.code()] += each;
    }
  }

  static bool are_mostly_alone(std::size_t cells, std::size_t members) {
    return 5 * cells > 2 * members;
  }

  /// The problem's own constraints make few cells for their number.
  bool does_harm(const Constraints& kind, const SubsetColours::Trial& trial) {
    constexpr std::size_t kLeastConstraintsPerCell = 4;
    const std::size_t made = colours_.cells_made_by(trial);
    return kLeastConstraintsPerCell * made > kind.size() ||
           are_mostly_alone(colours_.cells() + made, colours_.literals()) ||
           are_mostly_alone(colours_.cells_of(kind, trial), kind.size());
  }

  bool has_helper(Clause clause) {
    const auto uses = [&](Lit lit) { return index_.occurrences(lit) + index_.occurrences(~lit); };
    return !std::ranges::all_of(clause, [&](Lit lit) { return colours_.has(lit); }) ||
           2 * uses(std::ranges::min(clause, {}, uses)) < uses(std::ranges::max(clause, {}, uses));
  }

  /// Refining under the kind alone mostly decides, and costs far less than under all.
  void offer(const Constraints& kind) {
    SubsetColours::Trial trial = colours_.refine_under(kind);
    const bool splits = colours_.cells_made_by(trial) > 0;
    if (splits) {
      // Such as the first cells of counters, which all begin at one point.
      const bool is_of_few_helpers =
          4 * kind.size() < regular_.size() && has_helper(formula_[kind.front()]);
      if (is_of_few_helpers || does_harm(kind, trial)) return;
      // Whatever it costs to refine under all, the look must stay a small part of a run.
      if (++full_refinements_ > kMostFullRefinements) return;
      Constraints all = regular_;
      all.insert(all.end(), kind.begin(), kind.end());
      trial = colours_.refine_under(all);
      if (does_harm(kind, trial)) return;
    } else if (const auto [cells, literals] = colours_.new_cells(trial);
               are_mostly_alone(cells, literals) &&
               are_mostly_alone(colours_.cells_of(kind, trial), kind.size())) {
      return;
    }
    colours_.adopt(trial, splits);
    regular_.insert(regular_.end(), kind.begin(), kind.end());
    for (const ClauseIndex at : kind) is_regular_[at] = true;
  }

  /// A literal that only irregular constraints oppose is their helper, and its clauses go with
  /// them.
  void give_up_helpers() {
    count_uses(regular_, 1);
    std::vector<Lit> unopposed;
    for (const ClauseIndex at : those_that_are(false)) {
      for (const Lit lit : formula_[at]) {
        if (uses_[lit.code()] == 0 && uses_[(~lit).code()] > 0) unopposed.push_back(~lit);
      }
    }
    while (!unopposed.empty()) {
      const Lit helper = unopposed.back();
      unopposed.pop_back();
      if (uses_[helper.code()] == 0) continue;
      for (const ClauseIndex at : index_.clauses_with(helper)) {
        if (!is_regular_[at] || formula_.is_count(at)) continue;
        is_regular_[at] = false;
        for (const Lit lit : index_.clause(at)) {
          if (--uses_[lit.code()] == 0) unopposed.push_back(~lit);
        }
      }
    }
  }

  /// Helpers can look regular among themselves, such as the cells of equal counters. But they are
  /// in few clauses each, and only irregular ones tie them to the rest.
  void give_up_sparse_parts() {
    const Constraints regular = those_that_are(true);
    UnionFind parts(formula_.max_var() + std::size_t{1});
    for (const ClauseIndex at : regular) {
      for (const Lit lit : index_.clause(at)) parts.unite(lit.var(), formula_[at].front().var());
    }
    std::vector<double> densities(formula_.max_var() + std::size_t{1}, 0);
    std::vector<bool> is_tied(densities.size(), false);
    for (std::uint32_t code = 2; code < uses_.size(); ++code) {
      const Lit lit = Lit::from_code(code);
      const std::uint32_t part = parts.find(lit.var());
      densities[part] += static_cast<double>(uses_[code]) / parts.size_of(part);
      is_tied[part] = is_tied[part] || index_.occurrences(lit) > uses_[code];
    }
    const double densest = std::ranges::max(densities);
    for (const ClauseIndex at : regular) {
      const std::uint32_t part = parts.find(formula_[at].front().var());
      if (!is_tied[part] || 3 * densities[part] > 2 * densest) continue;
      is_regular_[at] = false;
      count_uses({at}, -1);
    }
  }

  bool is_used(Lit lit) const { return uses_[lit.code()] + uses_[(~lit).code()] > 0; }

  /// Constraints that share helpers stand or fall together. Those that touch only what no symmetry
  /// moves are in nobody's way.
  void take_back_harmless() {
    const Constraints irregular = those_that_are(false);
    const auto first_clause = formula_.max_var() + 1;
    UnionFind together(first_clause + irregular.size());
    const std::uint32_t harmful = 0;
    for (std::uint32_t place = 0; place < irregular.size(); ++place) {
      for (const Lit lit : index_.clause(irregular[place])) {
        if (!is_used(lit)) together.unite(first_clause + place, lit.var());
        if (is_used(lit) && colours_.cell_size(lit) > 1)
          together.unite(first_clause + place, harmful);
      }
    }
    for (std::uint32_t place = 0; place < irregular.size(); ++place)
      is_regular_[irregular[place]] = !together.same(first_clause + place, harmful);
  }

  bool is_far_more_symmetric() {
    // Any formula has a few constraints that look regular by themselves.
    constexpr std::size_t kMostLiteralsPerRegular = 12;
    const std::size_t regular_literals =
        std::accumulate(uses_.begin(), uses_.end(), std::size_t{0});
    if (kMostLiteralsPerRegular * regular_literals < formula_.literals().size()) return false;
    std::vector<Lit> used;
    for (std::uint32_t code = 2; code < uses_.size(); ++code) {
      if (is_used(Lit::from_code(code))) used.push_back(Lit::from_code(code));
    }
    Constraints all(formula_.size());
    std::iota(all.begin(), all.end(), 0);
    const std::size_t cells = colours_.cells_among(used, {});
    return !used.empty() && 3 * cells <= 2 * colours_.cells_among(used, colours_.refine_under(all));
  }

  static constexpr int kMostFullRefinements = 8;

  FormulaIndex& index_;
  const Formula& formula_;
  SubsetColours colours_;
  /// As they were taken, before any was given up.
  Constraints regular_;
  std::vector<bool> is_regular_;
  /// By literal, in regular constraints.
  std::vector<std::uint32_t> uses_;
  int full_refinements_ = 0;
};

}  // namespace

std::vector<ClauseIndex> find_irregular(FormulaIndex& index) { return RegularPart(index).run(); }

}  // namespace orbical
