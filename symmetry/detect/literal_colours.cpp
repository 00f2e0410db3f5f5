#include "symmetry/detect/literal_colours.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace orbical {
namespace {

class Colourer {
 public:
  Colourer(const Formula& formula, Budget& budget)
      : formula_(formula), budget_(budget), sums_(formula.code_count(), 0) {
    budget.spend(formula.code_count() + formula.literals().size() / 4);
    result_.colours.assign(formula.code_count(), 0);
    result_.movable.assign(formula.max_var() + std::size_t{1}, false);
    result_.open_clauses.resize(formula.size());
    std::iota(result_.open_clauses.begin(), result_.open_clauses.end(), 0U);
    for (const Lit lit : formula.literals()) result_.movable[lit.var()] = true;
    for (Var var = 1; var <= formula.max_var(); ++var) {
      if (result_.movable[var]) variables_.push_back(var);
      for (const Lit lit : {Lit(var), ~Lit(var)}) {
        if (formula.price(lit) > 0) result_.colours[lit.code()] = mix(formula.price(lit));
      }
    }
  }

  LiteralColours run() && {
    constexpr int kMostRounds = 24;
    std::size_t classes = 1;
    for (int round = 0; round < kMostRounds && !variables_.empty(); ++round) {
      const std::size_t literals = 2 * variables_.size();
      recolour();
      const std::size_t new_classes = drop_fixed_variables();
      // Slow progress, as along a chain of gates, is left to the worklist refinement.
      const bool fast =
          new_classes > classes + classes / 2 || new_classes > classes + literals / 16;
      classes = new_classes - (literals - 2 * variables_.size());
      if (!fast) break;
    }
    return std::move(result_);
  }

 private:
  void recolour() {
    std::vector<Hash>& colours = result_.colours;
    for (const ClauseIndex index : result_.open_clauses) {
      const Clause clause = formula_[index];
      Hash sum = clause.size() + (Hash{formula_.needed(index) - 1} << 32U);
      for (const Lit lit : clause) sum += colours[lit.code()];
      sum = mix(sum);
      for (const Lit lit : clause) sums_[lit.code()] += sum;
      if (formula_.is_weighted(index)) recolour_by_weights(formula_.constraint(index), sum);
      budget_.spend(clause.size());
    }
    for (const Var var : variables_) {
      const std::uint32_t code = Lit(var).code();
      const Hash positive = mix(colours[code], std::exchange(sums_[code], 0));
      const Hash negative = mix(colours[code + 1], std::exchange(sums_[code + 1], 0));
      colours[code] = mix(positive, negative);
      colours[code + 1] = mix(negative, positive);
      budget_.spend(2);
    }
  }

  void recolour_by_weights(const Constraint& count, Hash sum) {
    for (std::size_t at = 0; at < count.literals.size(); ++at)
      sum += mix(result_.colours[count.literals[at].code()], count.weights[at]);
    for (std::size_t at = 0; at < count.literals.size(); ++at)
      sums_[count.literals[at].code()] += mix(sum, count.weights[at]);
  }

  /// Returns the number of colours that the movable literals had.
  std::size_t drop_fixed_variables() {
    // A variable's two colours determine each other, so the smaller stands for both.
    const auto key_of = [&](Var var) {
      return std::min(result_.colours[Lit(var).code()], result_.colours[(~Lit(var)).code()]) | 1U;
    };
    std::vector<Hash> keys(std::bit_ceil(2 * variables_.size()), 0);
    std::vector<bool> shared(keys.size(), false);
    const auto slot_of = [&](Hash key) {
      std::size_t slot = (key >> 1U) & (keys.size() - 1);
      while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) & (keys.size() - 1);
      budget_.spend(1);
      return slot;
    };
    std::size_t classes = 0;
    for (const Var var : variables_) {
      const std::size_t slot = slot_of(key_of(var));
      const bool is_new = keys[slot] == 0;
      classes += is_new ? 2 : 0;
      keys[slot] = key_of(var);
      shared[slot] = shared[slot] || !is_new ||
                     result_.colours[Lit(var).code()] == result_.colours[(~Lit(var)).code()];
    }
    const auto dropped = std::erase_if(variables_, [&](Var var) {
      result_.movable[var] = shared[slot_of(key_of(var))];
      return !result_.movable[var];
    });
    if (dropped > 0) drop_closed_clauses();
    return classes;
  }

  void drop_closed_clauses() {
    if (variables_.empty()) result_.open_clauses.clear();
    std::erase_if(result_.open_clauses, [&](ClauseIndex index) {
      budget_.spend(1);
      return std::ranges::none_of(formula_[index],
                                  [&](Lit lit) { return result_.movable[lit.var()]; });
    });
  }

  const Formula& formula_;
  Budget& budget_;
  LiteralColours result_;
  std::vector<Var> variables_;
  std::vector<Hash> sums_;
};

}  // namespace

void LiteralColours::pin(Var var) {
  movable[var] = false;
  for (const Lit lit : {Lit(var), ~Lit(var)}) {
    colours[lit.code()] = mix(colours[lit.code()], lit.code());
  }
}

LiteralColours colour_literals(const Formula& formula, Budget& budget) {
  return Colourer(formula, budget).run();
}

}  // namespace orbical
