#include "symmetry/breaker.hpp"

#include <new>

#include "symmetry/detect/detect.hpp"
#include "symmetry/plan/choose_fixings.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "symmetry/plan/normalise.hpp"
#include "symmetry/plan/simplify.hpp"
#include "symmetry/plan/split_clauses.hpp"

namespace orbical {
namespace {

/// An upper estimate of the stage's peak, reached when every variable is movable.
std::uint64_t megabytes_needed(const Formula& input) {
  const std::uint64_t bytes = 48 * input.literals().size() + 112 * std::uint64_t{input.size()} +
                              160 * std::uint64_t{input.max_var()};
  return (bytes >> 20U) + 1;
}

class Breaker {
 public:
  Breaker(const Formula& input, const BreakingOptions& options, const BreakingHooks& hooks,
          StepListener& listener, BreakingCounts& counts)
      : input_(input),
        options_(options),
        hooks_(hooks),
        listener_(listener),
        counts_(counts),
        budget_(input.literals().size(), options.effort, hooks.stop_requested) {}

  std::optional<WorkingFormula> run() {
    try {
      run_rounds();
    } catch (const std::bad_alloc&) {
      // Between steps nothing is half done, and before the first the input is still good.
      if (in_step_ || !listener_.can_continue()) throw;
      counts_.out_of_memory = true;
    }
    if (!formula_.refuted) restore_pieces(pieces_, formula_, listener_);
    counts_.work = budget_.spent();
    counts_.out_of_budget = budget_.exhausted();
    if (!changed_ && !formula_.refuted) return std::nullopt;
    return std::move(formula_);
  }

 private:
  void run_rounds() {
    formula_ = normalise(input_, listener_, budget_);
    // Pure literals wait for the second round, so that the first sees the input's own group.
    simplify(formula_, PureLiterals::kKeep, listener_, budget_);
    while (!formula_.refuted && next_round()) {
      simplify(formula_, PureLiterals::kAssign, listener_, budget_);
      in_step_ = false;
    }
  }

  /// Returns whether the formula should be simplified and searched again.
  bool next_round() {
    if (budget_.exhausted()) return false;
    const std::uint64_t spent_before = budget_.spent();
    FormulaIndex index(formula_.clauses, budget_);
    Group group = detect_symmetries(index);
    ++counts_.rounds;
    if (hooks_.on_group) hooks_.on_group(group);

    // Fixing must leave work for the round that breaks what remains.
    const bool another_round = budget_.can_afford(2 * (budget_.spent() - spent_before));
    if (options_.mode == SymmetryMode::kAuto && another_round) {
      if (counts_.rounds == 1 && join_if_it_pays(group)) return true;
      if (fix(choose_fixings(group, index))) return true;
      if (counts_.rounds == 1 && has_pure_literal(formula_.clauses)) {
        in_step_ = changed_;
        return true;
      }
    }
    break_by_lex_leaders(plan_lex_leaders(std::move(group), options_.prefix_length, index));
    return false;
  }

  /// Joining costs the checker several steps for each link, so it is first tried on a copy.
  bool join_if_it_pays(const Group& before) {
    constexpr double kLeastGainInDigits = 2;
    if (!has_many_links(formula_.clauses)) return false;
    WorkingFormula copy = formula_;
    StepListener nobody;
    if (join_split_clauses(copy, nobody, budget_).empty()) return false;
    FormulaIndex index(copy.clauses, budget_);
    const double gain = detect_symmetries(index).log10_order() - before.log10_order();
    if (gain < kLeastGainInDigits || budget_.exhausted()) return false;
    changed_ = in_step_ = true;
    pieces_ = join_split_clauses(formula_, listener_, budget_);
    counts_.links = pieces_.size() / 2;
    return true;
  }

  bool fix(std::vector<Fixing> fixings) {
    if (fixings.empty()) return false;
    for (const Fixing& fixing : fixings) {
      counts_.fixed.at(static_cast<std::size_t>(fixing.rule)) += fixing.clauses.size();
      counts_.exactly_one += fixing.exactly_one.size();
    }
    changed_ = in_step_ = true;
    apply_fixings(std::move(fixings), formula_, listener_);
    return true;
  }

  void break_by_lex_leaders(const std::vector<OrderedSymmetries>& plan) {
    if (plan.empty()) return;
    changed_ = in_step_ = true;
    const ClauseIndex clauses_before = formula_.clauses.size();
    add_lex_leaders(plan, formula_, listener_);
    counts_.lex_clauses = formula_.clauses.size() - clauses_before;
    for (const auto& ordered : plan) counts_.lex_symmetries += ordered.comparisons.size();
  }

  const Formula& input_;
  const BreakingOptions& options_;
  const BreakingHooks& hooks_;
  StepListener& listener_;
  BreakingCounts& counts_;
  Budget budget_;
  WorkingFormula formula_;
  std::vector<Piece> pieces_;
  /// A symmetry has been used, so the input can no longer stand in for formula_.
  bool changed_ = false;
  /// formula_ is needed and is being rewritten.
  bool in_step_ = false;
};

}  // namespace

std::optional<WorkingFormula> break_symmetries(const Formula& input, const BreakingOptions& options,
                                               const BreakingHooks& hooks, StepListener& listener,
                                               BreakingCounts& counts) {
  if (options.mode == SymmetryMode::kOff) return std::nullopt;
  counts.out_of_memory = megabytes_needed(input) > options.memory_megabytes;
  if (counts.out_of_memory) return std::nullopt;
  return Breaker(input, options, hooks, listener, counts).run();
}

}  // namespace orbical
