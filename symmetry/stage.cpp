#include "symmetry/stage.hpp"

#include <set>

#include "symmetry/core/invariant.hpp"
#include "symmetry/core/same_constraints.hpp"
#include "symmetry/counting/pass.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/detect/surviving_group.hpp"
#include "symmetry/near/set_aside.hpp"
#include "symmetry/plan/choose_fixings.hpp"
#include "symmetry/plan/choose_lifts.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "symmetry/rewrite/counts/encode.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/table/choose.hpp"
#include "symmetry/table/lex_leaders.hpp"
#include "symmetry/uncover.hpp"

namespace orbical {
namespace {

/// A round also pays for each variable up to the highest, used or not.
Budget new_budget(const Formula& input, double effort, const BreakingHooks& hooks) {
  return {input.literals().size() + input.max_var() / 8, effort, hooks.stop_requested};
}

class Passes {
 public:
  Passes(const Formula& input, const BreakingOptions& options, const BreakingHooks& hooks,
         StepListener& listener, Budget& budget)
      : input_(input),
        options_(options),
        hooks_(hooks),
        budget_(budget),
        formula_(input, listener, budget) {}

  StageResult run() && {
    options_.set_aside ? relax(*options_.set_aside) : lift();
    // A step that was cut short may have left the formula unswept, and the group out of date.
    if (!budget_.attempt([&] { fix_in_rounds(); })) begin_round(PureLiterals::kKeep);
    figures_.links = uncovered_.links;
    figures_.twins = uncovered_.twins;
    figures_.redundant_clauses = uncovered_.redundant_clauses;
    try_counting_on_rest();
    Group group = group_;
    if (formula_.refuted()) table_.reset();
    table_ ? break_around_table() : break_by_lex_leaders();
    if (!formula_.refuted()) restore_pieces(uncovered_.pieces, formula_);
    if (!formula_.refuted() && options_.encodes_counts)
      encode_counts(formula_, lex_order_, budget_);
    figures_.table.was_fixed = figures_.added_clauses() > figures_.lex_clauses;
    figures_.refuted = formula_.refuted();
    figures_.add_spending(budget_);
    StageResult result{std::nullopt, std::move(group), std::move(lex_order_), figures_};
    if (table_) result.table = std::move(table_->found.table);
    if (figures_.rewrote_input() || figures_.refuted) result.formula = std::move(formula_);
    return result;
  }

 private:
  const Formula& constraints() const { return formula_.constraints(); }

  void relax(const SetAside& set_aside) {
    assert_invariant(allows_relaxing(options_.contract),
                     "clauses are set aside only for refutations");
    figures_.lifted = apply_set_aside(set_aside, formula_, hooks_.stop_requested);
    figures_.is_relaxed = true;
    known_group_ = set_aside.group;
  }

  /// Its trials do not draw on the budget of the rounds.
  void lift() {
    if (!options_.lift || !(allows_releasing(options_.contract) || options_.restores_encodings))
      return;
    // A search for encodings that finds none soon gives up, so this is for large ones that it
    // finds.
    constexpr double kEffortOfLifting = 8;
    Budget for_lifting = new_budget(input_, kEffortOfLifting * options_.effort, hooks_);
    if (const LiftScope* const known = known_lifts()) {
      figures_.lifted = lift_encodings(formula_, *known, for_lifting);
      return figures_.add_spending(for_lifting);
    }
    const Budget for_group = new_budget(input_, options_.effort, hooks_);
    LiftBudgets trials{for_lifting, for_group, for_group};
    const auto count = [&](WorkingFormula& lifted) {
      if (options_.tries_counting())
        note(try_counting_after_lifting(lifted, trials.lifting.spent(), hooks_.stop_requested));
    };
    LiftChoice choice = choose_lifts(formula_, allows_relaxing(options_.contract), trials,
                                     {hooks_.on_lifted, count});
    lifts_ = choice.scope;
    if (choice.lifted_group)
      lifted_round_ = {std::move(choice.lifted), std::move(*choice.lifted_group)};
    figures_.has_encodings = choice.has_encodings;
    if (choice.scope) {
      figures_.log10_unlifted_order = choice.plain_group->log10_order();
      if (hooks_.on_group) hooks_.on_group(*choice.plain_group, figures_);
      figures_.lifted = lift_encodings(formula_, *choice.scope, for_lifting);
      if (choice.is_refuted) count(formula_);
    } else if (choice.plain_group) {
      known_group_ = std::move(choice.plain_group);
      figures_.add_spending(trials.plain_group);
    }
    for (const Budget* budget : {&trials.lifting, &trials.lifted_group, &for_lifting})
      figures_.add_spending(*budget);
  }

  /// A run for a table repeats the choice of the run that found it.
  const LiftScope* known_lifts() const {
    if (options_.mode != SymmetryMode::kDynamic || hooks_.known_round == nullptr) return nullptr;
    const std::optional<KnownRound>& known = *hooks_.known_round;
    const bool fits =
        known && known->lifts && known->lifts->may_relax == allows_relaxing(options_.contract);
    return fits ? &*known->lifts : nullptr;
  }

  void fix_in_rounds() {
    // Pure literals wait for the second round, so that the first sees the input's own group.
    begin_round(PureLiterals::kKeep);
    if (!options_.fixes() || formula_.refuted()) return;
    if (options_.uncover) uncover();
    for (bool changed = fix() || has_pure_literal(constraints()); changed; changed = fix()) {
      begin_round(PureLiterals::kAssign);
    }
  }

  void uncover() {
    adopt(join_if_it_pays(formula_, group_, uncovered_, budget_));
    if (can_afford_pruning(constraints(), !figures_.moves_few(), budget_))
      adopt(prune_if_it_pays(formula_, group_, options_.contract, uncovered_, budget_));
  }

  /// Simplifies, and finds the group of what is left. Where the budget ends, the generators of the
  /// round before serve again.
  void begin_round(PureLiterals pure) {
    index_.reset();
    table_.reset();
    const Group earlier = std::exchange(group_, {});
    simplify(formula_, pure, budget_);
    index_.emplace(constraints(), budget_);
    is_last_round_ = formula_.refuted() || budget_.exhausted();
    std::optional<Group> known = std::exchange(known_group_, {});
    if (!is_last_round_) adopt(known ? std::move(*known) : detect(), false);
    if (formula_.refuted() || !budget_.exhausted() || !group_.flips.empty()) return;
    Group survivors = surviving_group(earlier, *index_);
    if (survivors.generators().size() > group_.generators().size()) group_ = std::move(survivors);
  }

  Group detect() {
    if (std::optional<KnownRound> trial = std::exchange(lifted_round_, {});
        trial && same_constraints(trial->constraints, constraints()))
      return std::move(trial->group);
    const std::optional<KnownRound>* const known = hooks_.known_round;
    const bool is_known =
        known != nullptr && *known && same_constraints((*known)->constraints, constraints());
    return is_known ? (*known)->group : detect_symmetries(*index_);
  }

  /// Returns whether this round has a table that is to be left to the search.
  bool look_for_table() {
    const bool wants_table =
        options_.mode == SymmetryMode::kDynamic && allows_releasing(options_.contract);
    if (!wants_table && !figures_.table.name.empty()) return false;
    std::optional<TableChoice> choice = choose_table(group_, options_.table_signs, *index_);
    if (!choice) return false;
    const Table& table = choice->found.table;
    const std::vector<std::uint32_t>& axes = table.relations.front().axes;
    figures_.table = {choice->found.name, is_worth_checking(table),
                      std::set(axes.begin(), axes.end()).size() == axes.size()};
    if (hooks_.known_round != nullptr && figures_.table.is_worth_checking && group_.complete)
      *hooks_.known_round = {constraints(), group_, lifts_};
    if (wants_table) table_ = std::move(choice);
    return wants_table;
  }

  void adopt(std::optional<Group> group, bool formula_changed = true) {
    if (!group) return;
    if (formula_changed) index_.emplace(constraints(), budget_);
    group_ = std::move(*group);
    ++figures_.rounds;
    figures_.log10_largest_order = std::max(figures_.log10_largest_order, group_.log10_order());
    figures_.moved_share = std::max(figures_.moved_share, moved_share(group_, constraints()));
    if (hooks_.on_group) hooks_.on_group(group_, figures_);
  }

  bool fix() {
    if (is_last_round_ || formula_.refuted() || look_for_table()) return false;
    std::vector<Fixing> fixings = choose_fixings(group_, *index_);
    if (fixings.empty()) return false;
    for (const Fixing& fixing : fixings) {
      figures_.fixed.at(static_cast<std::size_t>(fixing.rule)) += fixing.clauses.size();
      figures_.exactly_one += fixing.exactly_one.size();
    }
    apply_fixings(std::move(fixings), formula_);
    return true;
  }

  /// The input itself is left to the schedule, unless the stage runs alone.
  void try_counting_on_rest() {
    if (!options_.tries_counting() || formula_.refuted()) return;
    if (!figures_.rewrote_input() && options_.contract != Contract::kModels) return;
    note(try_counting(formula_, options_.effort, hooks_.stop_requested));
    if (figures_.tally) begin_round(PureLiterals::kKeep);
  }

  void note(const CountingTry& tried) {
    figures_.counting_work += tried.work;
    figures_.tally = tried.tally;
  }

  void break_by_lex_leaders() {
    while (group_.components_move_pivots) {
      add_lex_leaders({std::move(group_.flips), {}});
      begin_round(PureLiterals::kKeep);
    }
    add_lex_leaders(std::move(group_));
  }

  /// The table's order comes last, as it stays in force.
  void break_around_table() {
    const TableChoice& choice = table_.value();
    group_.components.erase(group_.components.begin() +
                            static_cast<std::ptrdiff_t>(choice.component));
    add_lex_leaders(std::move(group_));
    const std::vector<Comparison> swaps = compare_with_swaps(choice.found, options_.prefix_length);
    const ClauseIndex before = constraints().size();
    formula_.order_table(choice.found, swaps);
    figures_.lex_clauses += constraints().size() - before;
    figures_.lex_symmetries += swaps.size();
    figures_.table.is_checked = true;
    const std::vector<Lit> order = choice.found.table.ordered_literals();
    lex_order_.insert(lex_order_.end(), order.begin(), order.end());
  }

  void add_lex_leaders(Group group) {
    const auto plan = plan_lex_leaders(std::move(group), options_.prefix_length, *index_);
    index_.reset();
    if (plan.empty()) return;
    const ClauseIndex before = constraints().size();
    formula_.add_lex_leaders(plan);
    figures_.lex_clauses += constraints().size() - before;
    for (const auto& ordered : plan) {
      figures_.lex_symmetries += ordered.comparisons.size();
      lex_order_.insert(lex_order_.end(), ordered.order.begin(), ordered.order.end());
    }
  }

  const Formula& input_;
  const BreakingOptions& options_;
  const BreakingHooks& hooks_;
  StageFigures figures_;
  Budget& budget_;
  WorkingFormula formula_;
  /// Of the first round, if a trial has found it already.
  std::optional<Group> known_group_;
  /// The same with all encodings lifted, and the choice among them.
  std::optional<KnownRound> lifted_round_;
  std::optional<LiftScope> lifts_;
  /// Of the current round.
  std::optional<FormulaIndex> index_;
  Group group_;
  std::optional<TableChoice> table_;
  bool is_last_round_ = false;
  Uncovered uncovered_;
  std::vector<Lit> lex_order_;
};

}  // namespace

double moved_share(const Group& group, const Formula& formula) {
  if (group.is_trivial()) return 0;
  std::vector<bool> moved(formula.max_var() + std::size_t{1}, false);
  std::vector<bool> open = moved;
  for (const Permutation* generator : group.generators()) {
    for (const auto& move : generator->moves()) moved[move.var] = open[move.var] = true;
  }
  for (const Lit lit : formula.literals()) open[lit.var()] = true;
  return static_cast<double>(std::ranges::count(moved, true)) /
         static_cast<double>(std::ranges::count(open, true));
}

std::uint64_t stage_megabytes(const Formula& input) {
  const std::uint64_t bytes = 48 * input.literals().size() + 112 * std::uint64_t{input.size()} +
                              160 * std::uint64_t{input.max_var()};
  return (bytes >> 20U) + 1;
}

StageResult break_symmetries(const Formula& input, const BreakingOptions& options,
                             const BreakingHooks& hooks, StepListener& listener) {
  assert_invariant(options.contract != Contract::kClasses,
                   "no pass that loses classes is asked to keep them");
  StageResult skipped;
  if (options.mode == SymmetryMode::kOff) return skipped;
  skipped.figures.out_of_memory = stage_megabytes(input) > options.memory_megabytes;
  if (skipped.figures.out_of_memory) return skipped;
  Budget budget = new_budget(input, options.effort, hooks);
  return Passes(input, options, hooks, listener, budget).run();
}

}  // namespace orbical
