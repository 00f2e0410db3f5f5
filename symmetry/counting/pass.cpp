#include "symmetry/counting/pass.hpp"

#include "symmetry/counting/refute.hpp"

namespace orbical {

void try_counting(WorkingFormula& formula, const BreakingOptions& options,
                  const BreakingHooks& hooks, StageFigures& figures) {
  constexpr double kShareOfStage = 1.0 / 64;
  constexpr std::uint64_t kLeastWorkPerLiteral = 8;
  if (!options.tries_counting() || formula.refuted()) return;
  const std::uint64_t literals = formula.constraints().literals().size();
  Budget budget(literals, kShareOfStage * options.effort, hooks.stop_requested);
  if (!budget.can_afford(kLeastWorkPerLiteral * literals)) return;
  std::optional<Refutation> refutation;
  budget.attempt([&] { refutation = find_refutation(formula.constraints(), budget); });
  figures.counting_work += budget.spent();
  if (!refutation) return;
  formula.refute(refutation->certificate, refutation->used);
  figures.tally = refutation->tally;
}

}  // namespace orbical
