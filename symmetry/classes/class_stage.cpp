#include "symmetry/classes/class_stage.hpp"

#include "symmetry/classes/given_group.hpp"
#include "symmetry/classes/graphs.hpp"
#include "symmetry/classes/helpers.hpp"
#include "symmetry/classes/orbitals.hpp"
#include "symmetry/classes/pruning.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/detect/detect.hpp"
#include "symmetry/plan/lex_leader.hpp"
#include "symmetry/rewrite/counts/encode.hpp"
#include "symmetry/rewrite/simplify.hpp"
#include "symmetry/table/choose.hpp"
#include "symmetry/table/lex_leaders.hpp"

namespace orbical {
namespace {

Permutation negation_of(Var var) { return Permutation({{var, ~Lit(var)}}); }

class ClassStage {
 public:
  ClassStage(const Formula& input, const ClassRequest& request, const BreakingOptions& options,
             const std::function<bool()>& stop_requested, StepListener& listener)
      : request_(request),
        options_(options),
        stop_requested_(stop_requested),
        size_(input.literals().size() + input.max_var() / 8),
        unlimited_(Budget::unlimited(stop_requested)),
        plan_(WorkingFormula(input, listener, unlimited_)) {}

  ClassPlan run() && {
    plan_.shown = request_.shown ? *request_.shown : all_but_helpers();
    for (const Var var : plan_.shown) formula_.keep_all_values(var);
    if (options_.lift && may_lift()) plan_.figures.lifted = lift(formula_);
    simplify(formula_, PureLiterals::kKeep, unlimited_);
    plan_.simplified = formula_.silent_copy();
    plan_.figures.refuted = formula_.refuted();
    if (formula_.refuted()) {
      plan_.group = ClassGroup::generated_by({}, {}, {}, unlimited_);
      return std::move(plan_);
    }
    choose_group();
    Group found = pin_flips();
    offer_graphs(found);
    break_symmetries_of(std::move(found));
    encode_counts(formula_, order_, unlimited_);
    return std::move(plan_);
  }

 private:
  /// A run lasts far longer than the stage, and a symmetry that is missed multiplies its length.
  Budget new_budget() const {
    constexpr double kEffortForClasses = 20;
    return {size_, kEffortForClasses * options_.effort, stop_requested_};
  }

  LiftFigures lift(WorkingFormula& formula,
                   const LiftScope& scope = {allows_relaxing(Contract::kClasses), {}}) const {
    Budget budget = new_budget();
    return lift_encodings(formula, scope, budget);
  }

  /// In a small formula, some of the user's own variables can happen to encode a count. Then a
  /// symmetry exchanges them with others.
  bool is_by_chance(const std::vector<Var>& helpers) {
    Budget budget = new_budget();
    WorkingFormula plain = formula_.silent_copy();
    simplify(plain, PureLiterals::kKeep, unlimited_);
    FormulaIndex index(plain.constraints(), budget);
    const Group own = plain.refuted() ? Group() : detect_symmetries(index);
    std::vector<const Permutation*> generators = own.generators();
    for (const auto& given : request_.generators) generators.push_back(&given.permutation);
    return std::ranges::any_of(generators,
                               [&](const Permutation* one) { return !keeps(*one, helpers); });
  }

  /// Such a variable is the user's, though the ones that relax the clauses may look like inputs.
  bool any_is_in_soft_clause(const std::vector<Var>& variables) const {
    const auto is_among = [](const std::vector<Var>& sorted) {
      return [&](Lit lit) { return std::ranges::binary_search(sorted, lit.var()); };
    };
    for (ClauseIndex index = 0; index < constraints().size(); ++index) {
      if (std::ranges::any_of(constraints()[index], is_among(request_.hidden)) &&
          std::ranges::any_of(constraints()[index], is_among(variables)))
        return true;
    }
    return false;
  }

  std::vector<Var> all_but_helpers() {
    const auto lift_under = [this](WorkingFormula& trial, const LiftScope& scope) {
      return lift(trial, scope);
    };
    std::vector<Var> helpers =
        options_.lift ? helpers_of(formula_, unlimited_, lift_under) : std::vector<Var>();
    if (!helpers.empty() && (any_is_in_soft_clause(helpers) || is_by_chance(helpers)))
      helpers.clear();
    std::vector<Var> shown;
    for (Var var = 1; var <= request_.variables; ++var) {
      if (!std::ranges::binary_search(helpers, var) &&
          !std::ranges::binary_search(request_.hidden, var))
        shown.push_back(var);
    }
    return shown;
  }

  /// Not if the user shows an encoding's variables, or gives symmetries that only the clauses have.
  bool may_lift() {
    WorkingFormula trial = formula_.silent_copy();
    if (lift(trial).encodings() == 0) return false;
    const std::vector<Var>& shown = plan_.shown;
    const auto is_shown = [&](Var var) { return std::ranges::binary_search(shown, var); };
    if (std::ranges::any_of(trial.released(), is_shown)) return false;
    simplify(trial, PureLiterals::kKeep, unlimited_);
    try {
      if (!trial.refuted()) checked_generators(request_.generators, trial, shown, unlimited_);
      return true;
    } catch (const BadRequest& refusal) {
      refusal_ = refusal;
      return false;
    }
  }

  void choose_group() {
    const bool is_of_all =
        request_.group == ClassRequest::Group::kAll && options_.mode != SymmetryMode::kOff;
    std::vector<bool> occurs(constraints().max_var() + std::size_t{1}, false);
    for (const Lit lit : constraints().literals()) occurs[lit.var()] = true;
    for (const Var var : plan_.shown) {
      if (formula_.is_true(Lit(var)) || formula_.is_false(Lit(var))) continue;
      (is_of_all && !occurs[var] ? plan_.unused : open_).push_back(var);
    }
    structure_ = constraints();
    if (request_.group == ClassRequest::Group::kGiven) return take_given_group();
    if (options_.mode != SymmetryMode::kOff) first_found_ = detect({});
    if (request_.group == ClassRequest::Group::kPoints) return take_points();
    Budget budget = new_budget();
    if (is_of_all &&
        budget.attempt([&] { plan_.group = ClassGroup::of_all(structure_, open_, budget); }))
      return;
    plan_.is_lower_bound = is_of_all;
    take_what_is_affordable();
  }

  void take_given_group() {
    std::vector<Permutation> generators;
    try {
      generators = checked_generators(request_.generators, formula_, open_, unlimited_);
    } catch (const BadRequest&) {
      // The user is likelier to have meant the lifted formula.
      if (refusal_) throw BadRequest(*refusal_);
      throw;
    }
    plan_.group = ClassGroup::generated_by(generators, structure_, open_, unlimited_);
    orbitals_ = orbitals_of(generators, open_, constraints().max_var(), unlimited_);
    if (orbitals_) structure_ = *orbitals_;
    first_found_ = detect({});
  }

  void take_points() {
    plan_.is_lower_bound = detection_was_cut_;
    first_found_.flips.clear();
    const std::optional<TableChoice> choice = table_in(first_found_);
    if (!choice) throw BadRequest("the formula has no table over interchangeable points");
    std::vector<Permutation> swaps;
    for (const std::vector<Permutation>& of_set : choice->found.swaps)
      swaps.insert(swaps.end(), of_set.begin(), of_set.end());
    plan_.group = ClassGroup::generated_by(swaps, structure_, open_, unlimited_);
  }

  void take_what_is_affordable() {
    std::vector<Permutation> generators;
    for (const Permutation* generator : first_found_.generators()) generators.push_back(*generator);
    for (; !plan_.group; generators.resize(generators.size() / 2)) {
      Budget budget = generators.empty() ? Budget::unlimited(stop_requested_) : new_budget();
      budget.attempt(
          [&] { plan_.group = ClassGroup::generated_by(generators, structure_, open_, budget); });
    }
  }

  Group detect(Clause pinned) {
    Budget budget = new_budget();
    Group found = detect_keeping(structure_, open_, pinned, budget);
    detection_was_cut_ = budget.ran_out() || budget.lost_patience();
    return found;
  }

  /// Returns what is left of the group, which maps the new units to each other.
  Group pin_flips() {
    for (const Var var : plan_.unused) formula_.add_negated(~Lit(var), negation_of(var));
    std::vector<Lit> pinned;
    for (Group found = std::move(first_found_);; found = detect(pinned)) {
      keep_within(found, *plan_.group);
      found.components_move_pivots = false;
      if (found.flips.empty()) return found;
      for (const Flip& flip : found.flips) {
        formula_.add_negated(~Lit(flip.pivot), flip.symmetry);
        pinned.push_back(~Lit(flip.pivot));
        has_pins_ = true;
      }
    }
  }

  std::optional<TableChoice> table_in(const Group& found) {
    FormulaIndex index(constraints(), unlimited_);
    return choose_table(found, options_.table_signs, index, is_open());
  }
  std::function<bool(Var)> is_open() const {
    return [this](Var var) { return std::ranges::binary_search(open_, var); };
  }

  /// The smallest first.
  void offer_graphs(const Group& found) {
    Budget budget = new_budget();
    table_ = table_in(found);
    if (table_) {
      plan_.figures.table.name = table_->found.name;
      FormulaIndex index(constraints(), unlimited_);
      const FoundTable whole =
          recognise_table(found.components[table_->component], index, is_open(), Orbits::kAll)
              .value();
      plan_.structure = whole.table;
      if (auto graph = graph_of(whole, open_)) plan_.group->offer(std::move(*graph), budget);
    }
    plan_.group->offer_own_graph(budget);
    if (orbitals_ && !plan_.group->has_graph())
      plan_.group->offer(graph_of(*orbitals_, open_), budget);
  }

  void break_symmetries_of(Group found) {
    const auto has_chains = [](const Component& component) { return !component.chains.empty(); };
    const StabiliserChain* const chain = plan_.group->chain();
    if (chain != nullptr && !has_pins_ && std::ranges::none_of(found.components, has_chains)) {
      found.components = {{{}, chain->strong_generators()}};
      std::erase_if(found.components, std::mem_fn(&Component::is_trivial));
    }
    if (options_.mode != SymmetryMode::kAuto && options_.mode != SymmetryMode::kDynamic)
      table_.reset();
    if (table_)
      found.components.erase(found.components.begin() +
                             static_cast<std::ptrdiff_t>(table_->component));
    const ClauseIndex before = constraints().size();
    Budget budget = new_budget();
    FormulaIndex index(constraints(), budget);
    const auto lex_leaders = plan_lex_leaders(std::move(found), options_.prefix_length, index);
    if (!lex_leaders.empty()) formula_.add_lex_leaders(lex_leaders);
    if (table_) {
      formula_.order_table(table_->found,
                           compare_with_swaps(table_->found, options_.prefix_length));
      order_ = table_->found.table.ordered_literals();
      plan_.table = std::move(table_->found.table);
      plan_.figures.table.is_checked = true;
    }
    plan_.figures.lex_clauses = constraints().size() - before;
  }

  const Formula& constraints() const { return formula_.constraints(); }

  const ClassRequest& request_;
  const BreakingOptions& options_;
  const std::function<bool()>& stop_requested_;
  std::uint64_t size_;
  Budget unlimited_;
  ClassPlan plan_;
  WorkingFormula& formula_ = plan_.formula;
  std::optional<BadRequest> refusal_;
  /// The shown variables that the group acts on.
  std::vector<Var> open_;
  /// Where the symmetries to break are sought: the formula, or the given group's orbitals.
  Formula structure_;
  std::optional<Formula> orbitals_;
  Group first_found_;
  bool detection_was_cut_ = false;
  bool has_pins_ = false;
  std::optional<TableChoice> table_;
  std::vector<Lit> order_;
};

}  // namespace

GroupOrder ClassPlan::orbit_of_unused() const {
  GroupOrder orbit;
  orbit.multiply(2, unused.size());
  return orbit;
}

GroupOrder ClassPlan::stabiliser_of_unused() const {
  GroupOrder stabiliser;
  for (std::uint32_t factor = 2; factor <= unused.size(); ++factor) stabiliser.multiply(factor);
  return stabiliser;
}

std::vector<Permutation> ClassPlan::generators() const {
  std::vector<Permutation> all = group->generators();
  if (!unused.empty()) all.push_back(negation_of(unused[0]));
  for (std::size_t at = 1; at < unused.size(); ++at)
    all.push_back(
        Permutation({{unused[at - 1], Lit(unused[at])}, {unused[at], Lit(unused[at - 1])}}));
  return all;
}

bool ClassPlan::contains(const Permutation& permutation) const {
  if (!permutation.is_bijection() || !keeps(permutation, unused)) return false;
  std::vector<Permutation::Move> moves = permutation.moves();
  std::erase_if(moves,
                [&](const auto& move) { return std::ranges::binary_search(unused, move.var); });
  const std::optional<Permutation> open = on_open_variables(Permutation(moves), simplified.value());
  return open && keeps(permutation, shown) && group->contains(*open);
}

ClassPlan plan_classes(const Formula& input, const ClassRequest& request,
                       const BreakingOptions& options, const std::function<bool()>& stop_requested,
                       StepListener& listener) {
  assert_invariant(input.max_var() == request.variables, "new variables come after the user's");
  return ClassStage(input, request, options, stop_requested, listener).run();
}

}  // namespace orbical
