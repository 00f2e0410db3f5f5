#include "symmetry/counting/pass.hpp"

#include "symmetry/counting/refute.hpp"

namespace orbical {

CountingTry try_counting(WorkingFormula& formula, double effort,
                         const std::function<bool()>& stop_requested) {
  constexpr double kShareOfStage = 1.0 / 64;
  constexpr std::uint64_t kLeastWorkPerLiteral = 8;
  if (formula.refuted()) return {};
  const std::uint64_t literals = formula.constraints().literals().size();
  Budget budget(literals, kShareOfStage * effort, stop_requested);
  if (!budget.can_afford(kLeastWorkPerLiteral * literals)) return {};
  std::optional<Refutation> refutation;
  budget.attempt([&] { refutation = find_refutation(formula.constraints(), budget); });
  if (!refutation) return {std::nullopt, budget.spent()};
  formula.refute(refutation->certificate, refutation->used);
  return {refutation->tally, budget.spent()};
}

}  // namespace orbical
