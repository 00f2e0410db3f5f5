#include "symmetry/counting/exclusions.hpp"

#include <array>

#include "symmetry/rewrite/propagator.hpp"

namespace orbical {

Lists exclusions_by_binary_clauses(const Formula& formula, Budget& budget) {
  return {formula.code_count(), [&](auto add) {
            for (ClauseIndex at = 0; at < formula.size(); ++at) {
              budget.spend(1);
              const Clause clause = formula[at];
              if (clause.size() != 2) continue;
              add((~clause[0]).code(), (~clause[1]).code());
              add((~clause[1]).code(), (~clause[0]).code());
            }
          }};
}

Lists exclusions_by_propagation(FormulaIndex& index, Rows& rows) {
  // It bounds the memory. The literals that come too late exclude nothing.
  constexpr std::size_t kMostExclusions = 30'000'000;
  Lists exclusions;
  Propagator propagator(index);
  for (std::uint32_t code = 0; code < index.formula().code_count(); ++code) {
    const Lit lit = Lit::from_code(code);
    if (lit && exclusions.items() < kMostExclusions && !index.clauses_with(~lit).empty()) {
      propagator.assign(lit);
      if (propagator.propagate()) {
        rows.add_count(std::array{~lit}, 1, Rows::Origin::kFailedLiteral);
      } else {
        for (const auto& forced : std::span(propagator.trail()).subspan(1))
          exclusions.push((~forced.literal).code());
      }
      propagator.reset();
    }
    exclusions.end_list();
  }
  return exclusions;
}

}  // namespace orbical
