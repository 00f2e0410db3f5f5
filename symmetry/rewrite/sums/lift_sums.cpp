#include "symmetry/rewrite/sums/lift_sums.hpp"

#include <map>
#include <numeric>

#include "symmetry/core/invariant.hpp"
#include "symmetry/rewrite/sums/derivation.hpp"
#include "symmetry/rewrite/sums/weights.hpp"

namespace orbical {
namespace sums {
namespace {

/// For circuits that turn out to be no sums.
constexpr Patience kPatienceForWeights{10'000'000, 20, 2'000};
/// A ring of clauses can look like one, and its search would take the whole budget.
constexpr std::uint64_t kMostWorkForEquation = 20'000'000;

bool is_of_equation(const Circuit& circuit) {
  return circuit.kind == Circuit::Kind::kTwoWay || circuit.kind == Circuit::Kind::kSelecting;
}

/// Weights above the degree are cut, so this is a count with guards if the others are equal.
bool is_plain_count(const Terms& terms, std::int64_t most) {
  const std::int64_t needed = total_of(terms) - most;
  std::int64_t common = 0;
  return std::ranges::all_of(terms, [&](const Term& term) {
    if (term.coefficient == 0 || term.coefficient >= needed) return true;
    const std::int64_t before = std::exchange(common, term.coefficient);
    return before == 0 || before == common;
  });
}

/// Equal bins have equal circuits, so weights are sought once.
class WeightFinder {
 public:
  explicit WeightFinder(Budget& budget) : budget_(budget) {}

  std::optional<Terms> weights_of(const Circuit& circuit, UpperBounds& bounds) {
    const std::vector<Hash> colours = colour_inputs(circuit, budget_);
    const auto [entry, is_new] =
        known_.try_emplace(std::accumulate(colours.begin(), colours.end(), Hash{0}));
    std::map<Hash, std::pair<std::int64_t, bool>>& by_colour = entry->second;
    const auto holds = [&](const Terms& terms) {
      return is_of_equation(circuit) ? is_equation(terms, bounds)
                                     : is_threshold(circuit, terms, bounds, budget_);
    };
    if (!is_new) {
      if (by_colour.empty()) return std::nullopt;
      Terms terms;
      for (std::size_t at = 0; at < colours.size(); ++at) {
        const auto [weight, is_negated] = by_colour[colours[at]];
        terms.push_back({circuit.inputs[at] ^ is_negated, weight});
      }
      if (total_of(terms) <= kLargestTotal && holds(terms)) return terms;
    }
    std::optional<Terms> terms;
    if (is_of_equation(circuit)) {
      budget_.attempt_within(kMostWorkForEquation,
                             [&] { terms = find_equation_weights(circuit, budget_); });
    } else {
      terms = find_threshold_weights(circuit, budget_);
    }
    if (!terms || !holds(*terms)) return std::nullopt;
    for (std::size_t at = 0; at < colours.size(); ++at)
      by_colour[colours[at]] = {(*terms)[at].coefficient,
                                (*terms)[at].literal != circuit.inputs[at]};
    return terms;
  }

 private:
  Budget& budget_;
  /// By the colours of a circuit: the weight of each, and whether it negates its input.
  std::map<Hash, std::map<Hash, std::pair<std::int64_t, bool>>> known_;
};

class SumLifter {
 public:
  SumLifter(WorkingFormula& formula, UnguardedView& view, const LiftScope& scope)
      : formula_(formula),
        view_(view),
        scope_(scope),
        budget_(view.whole().budget()),
        clauses_(formula, view),
        finder_(budget_) {}

  bool run(LiftFigures& figures) && {
    const Growth growth = grow_joints(clauses_);
    if (growth.roots.empty()) return false;
    roles_.resize(formula_.constraints().max_var() + std::size_t{1}, Role::kNone);
    const std::uint64_t full_patience =
        kPatienceForWeights.for_literals(formula_.constraints().literals().size());
    std::uint64_t patience = full_patience;
    for (const JointId root : growth.roots) {
      const std::uint64_t before = budget_.spent();
      const std::size_t found = found_.size();
      budget_.attempt([&] { read(growth, root); });
      // The largest tree may have run past the end of a sum, so no one failure ends the search.
      if (found_.size() == found)
        patience -= std::min({patience, budget_.spent() - before, full_patience / 3 + 1});
      if (patience == 0 || budget_.exhausted()) break;
    }
    if (found_.empty()) return false;
    replace(figures);
    return true;
  }

 private:
  enum class Role : std::uint8_t { kNone, kInput, kReleased };
  struct Found {
    Circuit circuit;
    Terms terms;
    std::vector<Lit> guards;
  };

  bool is_taken(const Joint& joint) const {
    return std::ranges::any_of(joint.born,
                               [&](Lit wire) { return roles_[wire.var()] == Role::kReleased; }) ||
           std::ranges::any_of(joint.inputs,
                               [&](Var var) { return roles_[var] == Role::kReleased; });
  }

  void read(const Growth& growth, JointId root) {
    const Joint& top = growth.joints[root];
    if (is_taken(top)) return;
    std::optional<Circuit> circuit =
        read_circuit(growth, root, top.is_branched ? Grafts::kYes : Grafts::kNo, clauses_);
    const std::size_t grafted =
        circuit ? circuit->inputs.size() - top.inputs.size() - top.wires.size() : 1;
    // If each input is a gate of two others, those are the problem's own.
    if (circuit && grafted != top.inputs.size() && accept(std::move(*circuit))) return;
    if (!top.is_branched || grafted == 0) return;
    circuit = read_circuit(growth, root, Grafts::kNo, clauses_);
    if (circuit) accept(std::move(*circuit));
  }

  /// Returns whether it is a sum or a count, lifted or not.
  bool accept(Circuit circuit) {
    if (!scope_.may_relax && circuit.kind != Circuit::Kind::kMonotone) return false;
    const auto is_free = [&](Var var) {
      return roles_[var] == Role::kNone && formula_.may_choose(var);
    };
    const auto is_released = [&](Lit input) { return roles_[input.var()] == Role::kReleased; };
    if (!std::ranges::all_of(circuit.variables, is_free) ||
        std::ranges::any_of(circuit.inputs, is_released))
      return false;
    std::optional<Condition> condition = view_.condition_of(circuit.clauses, circuit.variables);
    if (!condition) return false;
    UpperBounds bounds(circuit, budget_);
    std::optional<Terms> terms = finder_.weights_of(circuit, bounds);
    if (!terms) return false;
    if (!scope_.may_relax &&
        !(condition->switches_all_off &&
          says_only_its_bound(circuit, bounds, LeastWeights(circuit, *terms, budget_))))
      return false;
    for (const Var var : circuit.variables) roles_[var] = Role::kReleased;
    if (is_plain_count(*terms, bounds.most()) || (scope_.wanted && !scope_.wanted(circuit.inputs)))
      return true;
    for (const Lit input : circuit.inputs) roles_[input.var()] = Role::kInput;
    found_.push_back({std::move(circuit), std::move(*terms), std::move(condition->guards)});
    return true;
  }

  void add_bound(const Found& sum, const Terms& terms) {
    UpperBounds bounds(sum.circuit, budget_);
    bounds.compute(terms);
    assert_invariant(
        bounds.most() >= 0 && bounds.most() < total_of(terms) && total_of(terms) <= kLargestTotal,
        "a lifted sum has a bound that its clauses imply");
    const auto needed = static_cast<Coefficient>(total_of(terms) - bounds.most());
    std::vector<Lit> literals = sum.guards;
    std::vector<Coefficient> weights(literals.size(), needed);
    for (const auto& [literal, weight] : terms) {
      if (weight == 0) continue;
      literals.push_back(~literal);
      weights.push_back(std::min(needed, static_cast<Coefficient>(weight)));
    }
    formula_.add_derived({literals, needed, weights},
                         derive_sum(sum.circuit, terms, bounds, sum.guards, formula_));
  }

  void replace(LiftFigures& figures) {
    std::vector<ClauseIndex> removed;
    std::vector<Var> released;
    for (const Found& sum : found_) {
      add_bound(sum, sum.terms);
      if (is_of_equation(sum.circuit)) add_bound(sum, negated(sum.terms));
      removed.insert(removed.end(), sum.circuit.clauses.begin(), sum.circuit.clauses.end());
      released.insert(released.end(), sum.circuit.variables.begin(), sum.circuit.variables.end());
    }
    // Two sums can share the clause of two inputs.
    std::ranges::sort(removed);
    removed.erase(std::unique(removed.begin(), removed.end()), removed.end());
    figures.other_counts += found_.size();
    figures.variables += released.size();
    figures.clauses += removed.size();
    // The proof holds pure literals back until the sweep, so no line may be added between.
    for (const Lit lit : clauses_.pure_literals()) formula_.assign_pure(lit);
    formula_.remove_encodings(removed, released, budget_);
  }

  WorkingFormula& formula_;
  UnguardedView& view_;
  const LiftScope& scope_;
  Budget& budget_;
  LiveClauses clauses_;
  WeightFinder finder_;
  std::vector<Role> roles_;  // by variable
  std::vector<Found> found_;
};

}  // namespace
}  // namespace sums

bool lift_sums(WorkingFormula& formula, UnguardedView& view, const LiftScope& scope,
               LiftFigures& figures) {
  return !formula.refuted() && sums::SumLifter(formula, view, scope).run(figures);
}

}  // namespace orbical
