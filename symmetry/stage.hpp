#pragma once

#include <array>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>

#include "symmetry/contract.hpp"
#include "symmetry/counting/tally.hpp"
#include "symmetry/detect/group.hpp"
#include "symmetry/rewrite/counts/lift.hpp"
#include "symmetry/table/arrange.hpp"

namespace orbical {

/// With kDynamic, the stage leaves a table to the check during the search. With kAuto it does not,
/// as with kStatic, but other runs of it may.
enum class SymmetryMode : std::uint8_t { kOff, kLex, kAuto, kStatic, kDynamic };

struct SetAside;

struct BreakingOptions {
  SymmetryMode mode = SymmetryMode::kAuto;
  /// Scales the work budget.
  double effort = 1;
  /// The most positions that one symmetry compares.
  std::size_t prefix_length = 100;
  std::uint64_t memory_megabytes = 16'000;
  /// Whether encodings may be replaced by their counts.
  bool lift = true;
  /// Whether to try joining clauses, merging twins and removing redundant clauses.
  bool uncover = true;
  Contract contract = Contract::kRefutations;
  bool counting = true;
  TableSigns table_signs = TableSigns::kLikelier;
  /// Whether a run may also work on the formula without clauses that hide symmetry.
  bool may_set_aside = true;
  /// If given, it takes the place of lifting, and the result keeps only refutations.
  std::shared_ptr<const SetAside> set_aside;
  /// Under Contract::kModels: the caller puts the input's clauses of the released variables back.
  bool restores_encodings = false;
  /// If not, the result keeps its counts, and the caller may encode them under its order.
  bool encodes_counts = true;

  bool fixes() const { return mode != SymmetryMode::kOff && mode != SymmetryMode::kLex; }
  bool tries_counting() const { return counting && fixes(); }
};

struct TableFigures {
  /// Such as "graph on 23 points". Empty if no round had a table.
  std::string name;
  bool is_worth_checking = false;
  /// Its first relation has no two axes over one set.
  bool is_matrix = false;
  /// The stage has left it to the check during the search.
  bool is_checked = false;
  /// The stage has used fixing, and so may have done better than a check.
  bool was_fixed = false;
};

struct StageFigures {
  std::uint64_t rounds = 0;
  /// Clauses added, by FixingRule.
  std::array<std::uint64_t, 4> fixed{};
  /// Unique-literal clauses taken as exactly-one.
  std::uint64_t exactly_one = 0;
  /// Variables resolved away to uncover symmetry.
  std::uint64_t links = 0;
  /// Variables merged with a twin, and subsumed or blocked clauses removed, to the same end.
  std::uint64_t twins = 0;
  std::uint64_t redundant_clauses = 0;
  LiftFigures lifted;
  /// Some could be lifted, whether or not that paid.
  bool has_encodings = false;
  /// Clauses were set aside.
  bool is_relaxed = false;
  /// Of the input's own group, if anything was lifted.
  double log10_unlifted_order = 0;
  std::uint64_t lex_symmetries = 0;
  std::uint64_t lex_clauses = 0;
  TableFigures table;
  /// Of any round.
  double log10_largest_order = 0;
  /// The largest part of the open variables that a round's group moved.
  double moved_share = 0;
  bool refuted = false;
  /// If counting refuted what lifting or fixing had left.
  std::optional<Tally> tally;
  std::uint64_t counting_work = 0;
  std::uint64_t work = 0;
  /// More effort might find more.
  bool out_of_budget = false;
  /// A search that found nothing for long was given up, though there was budget left.
  bool out_of_patience = false;
  bool out_of_memory = false;

  void add_spending(const Budget& budget) {
    work += budget.spent();
    out_of_budget = out_of_budget || budget.ran_out();
    out_of_patience = out_of_patience || budget.lost_patience();
  }
  std::uint64_t added_clauses() const {
    return std::accumulate(fixed.begin(), fixed.end(), lex_clauses);
  }
  /// As in most circuits, whose symmetry is in a few corners.
  bool moves_few() const { return moved_share < 0.1; }
  /// The input can no longer stand in for the stage's formula.
  bool rewrote_input() const {
    return added_clauses() + lifted.encodings() + links + twins + redundant_clauses > 0 ||
           table.is_checked || is_relaxed;
  }
};

/// The round in which a run of the stage found a table, so that later runs need not detect again.
struct KnownRound {
  Formula constraints;
  Group group;
  /// What that run chose to lift.
  std::optional<LiftScope> lifts = std::nullopt;
};

struct BreakingHooks {
  std::function<bool()> stop_requested;
  /// Called after each detection. The first group is that of the input, with its units propagated.
  /// It is that of round 0 if encodings are then lifted, and else of round 1.
  std::function<void(const Group&, const StageFigures& so_far)> on_group;
  /// If given, it is read and written.
  std::optional<KnownRound>* known_round = nullptr;
  /// Called with a copy of the input in which all encodings are lifted, if it has any.
  std::function<void(const WorkingFormula&)> on_lifted = {};
};

struct StageResult {
  /// None if the stage found nothing to use. The listener has then lost no input clause.
  std::optional<WorkingFormula> formula;
  /// What fixing has left: symmetries of the formula as it was before its lex-leader clauses, with
  /// its counts not yet encoded and its joined clauses still whole.
  Group group;
  /// The order under which the lex-leader clauses compare, as far as they do.
  std::vector<Lit> order;
  StageFigures figures;
  /// If there is one, a search may add the clauses that its minimality check finds.
  std::optional<Table> table = std::nullopt;
};

/// The part of the open variables that the group moves.
double moved_share(const Group& group, const Formula& formula);

/// An upper estimate of the stage's peak, reached when every variable is movable.
std::uint64_t stage_megabytes(const Formula& input);

/// The symmetry stage, under the options' contract. Throws Interrupted on request.
StageResult break_symmetries(const Formula& input, const BreakingOptions& options,
                             const BreakingHooks& hooks, StepListener& listener);

}  // namespace orbical
