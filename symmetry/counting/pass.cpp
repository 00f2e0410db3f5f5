#include "symmetry/counting/pass.hpp"

#include "symmetry/counting/refute.hpp"

namespace orbical {
namespace {

CountingTry try_within(WorkingFormula& formula, std::uint64_t work, Budget& budget) {
  constexpr std::uint64_t kLeastWorkPerLiteral = 8;
  if (formula.refuted() || kLeastWorkPerLiteral * formula.constraints().literals().size() >= work)
    return {};
  std::optional<Refutation> refutation;
  budget.attempt_within(work, [&] { refutation = find_refutation(formula.constraints(), budget); });
  if (!refutation) return {std::nullopt, budget.spent()};
  formula.refute(refutation->certificate, refutation->used);
  return {refutation->tally, budget.spent()};
}

}  // namespace

CountingTry try_counting(WorkingFormula& formula, double effort,
                         const std::function<bool()>& stop_requested) {
  constexpr double kShareOfStage = 1.0 / 64;
  Budget budget(formula.constraints().literals().size(), kShareOfStage * effort, stop_requested);
  return try_within(formula, budget.left(), budget);
}

CountingTry try_counting_after_lifting(WorkingFormula& formula, std::uint64_t lifting_work,
                                       const std::function<bool()>& stop_requested) {
  constexpr std::uint64_t kLeastLiftingWork = 200'000;
  // About a hundredth of a second.
  constexpr std::uint64_t kCheapWork = 2'000'000;
  if (lifting_work < kLeastLiftingWork) return {};
  Budget budget(formula.constraints().literals().size(), 1, stop_requested);
  return try_within(formula, std::max(lifting_work / 4, std::min(2 * lifting_work, kCheapWork)),
                    budget);
}

}  // namespace orbical
