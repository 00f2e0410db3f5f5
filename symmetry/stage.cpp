#include "symmetry/stage.hpp"

#include "symmetry/detect/detect.hpp"
#include "symmetry/plan/choose_fixings.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/rewrite/split_clauses.hpp"

namespace orbical {
namespace {

class Passes {
 public:
  Passes(const Formula& input, const BreakingOptions& options, const BreakingHooks& hooks,
         StepListener& listener, BreakingCounts& counts, Budget& budget)
      : options_(options),
        hooks_(hooks),
        counts_(counts),
        budget_(budget),
        formula_(input, listener, budget) {}

  WorkingFormula run() && {
    // Pure literals wait for the second round, so that the first sees the input's own group.
    const bool finished = budget_.attempt([&] {
      begin_round(PureLiterals::kKeep);
      bool changed = may_fix() && (join_if_it_pays() || fix() || has_pure_literal(constraints()));
      for (; changed; changed = may_fix() && fix()) begin_round(PureLiterals::kAssign);
    });
    // A step that was cut short may have left the formula unswept, and the group out of date.
    if (!finished) begin_round(PureLiterals::kKeep);
    break_by_lex_leaders();
    if (!formula_.refuted()) restore_pieces(pieces_, formula_);
    return std::move(formula_);
  }

 private:
  const Formula& constraints() const { return formula_.constraints(); }

  /// Simplifies, and finds the group of what is left.
  void begin_round(PureLiterals pure) {
    index_.reset();
    group_ = {};
    simplify(formula_, pure, budget_);
    index_.emplace(constraints(), budget_);
    if (formula_.refuted() || budget_.exhausted()) return;
    const std::uint64_t spent_before = budget_.spent();
    group_ = detect_symmetries(*index_);
    round_work_ = budget_.spent() - spent_before;
    ++counts_.rounds;
    counts_.log10_largest_order = std::max(counts_.log10_largest_order, group_.log10_order());
    if (hooks_.on_group) hooks_.on_group(group_);
  }

  /// Fixing must leave work for the round that breaks what remains.
  bool may_fix() {
    return options_.mode == SymmetryMode::kAuto && !formula_.refuted() &&
           (group_.is_trivial() ? !budget_.exhausted() : budget_.can_afford(2 * round_work_));
  }

  /// Joining costs the checker several steps for each link, so it is first tried on a copy.
  bool join_if_it_pays() {
    constexpr double kLeastGainInDigits = 2;
    if (!has_many_links(constraints())) return false;
    WorkingFormula copy = formula_.silent_copy();
    if (join_split_clauses(copy, budget_).empty()) return false;
    FormulaIndex index(copy.constraints(), budget_);
    const double gain = detect_symmetries(index).log10_order() - group_.log10_order();
    if (gain < kLeastGainInDigits || budget_.exhausted()) return false;
    pieces_ = join_split_clauses(formula_, budget_);
    counts_.links = pieces_.size() / 2;
    return true;
  }

  bool fix() {
    std::vector<Fixing> fixings = choose_fixings(group_, *index_);
    if (fixings.empty()) return false;
    for (const Fixing& fixing : fixings) {
      counts_.fixed.at(static_cast<std::size_t>(fixing.rule)) += fixing.clauses.size();
      counts_.exactly_one += fixing.exactly_one.size();
    }
    apply_fixings(std::move(fixings), formula_);
    return true;
  }

  void break_by_lex_leaders() {
    const auto plan = plan_lex_leaders(std::move(group_), options_.prefix_length, *index_);
    index_.reset();
    if (plan.empty()) return;
    const ClauseIndex before = constraints().size();
    formula_.add_lex_leaders(plan);
    counts_.lex_clauses = constraints().size() - before;
    for (const auto& ordered : plan) counts_.lex_symmetries += ordered.comparisons.size();
  }

  const BreakingOptions& options_;
  const BreakingHooks& hooks_;
  BreakingCounts& counts_;
  Budget& budget_;
  WorkingFormula formula_;
  /// Of the current round.
  std::optional<FormulaIndex> index_;
  Group group_;
  std::uint64_t round_work_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace

std::uint64_t stage_megabytes(const Formula& input) {
  const std::uint64_t bytes = 48 * input.literals().size() + 112 * std::uint64_t{input.size()} +
                              160 * std::uint64_t{input.max_var()};
  return (bytes >> 20U) + 1;
}

std::optional<WorkingFormula> break_symmetries(const Formula& input, const BreakingOptions& options,
                                               const BreakingHooks& hooks, StepListener& listener,
                                               BreakingCounts& counts) {
  if (options.mode == SymmetryMode::kOff) return std::nullopt;
  counts.out_of_memory = stage_megabytes(input) > options.memory_megabytes;
  if (counts.out_of_memory) return std::nullopt;
  Budget budget(input.literals().size(), options.effort, hooks.stop_requested);
  WorkingFormula formula = Passes(input, options, hooks, listener, counts, budget).run();
  counts.refuted = formula.refuted();
  counts.work = budget.spent();
  counts.out_of_budget = budget.ran_out();
  counts.out_of_patience = budget.lost_patience();
  if (!counts.rewrote_input() && !formula.refuted()) return std::nullopt;
  return formula;
}

}  // namespace orbical
