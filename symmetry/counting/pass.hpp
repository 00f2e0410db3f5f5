#pragma once

#include <optional>

#include "symmetry/counting/tally.hpp"
#include "symmetry/rewrite/working_formula.hpp"

namespace orbical {

struct CountingTry {
  /// If the formula is now refuted.
  std::optional<Tally> tally;
  std::uint64_t work = 0;
};

/// One cheap try to refute the formula, which must have been swept. It has a small budget of its
/// own, which the effort scales.
CountingTry try_counting(WorkingFormula& formula, double effort,
                         const std::function<bool()>& stop_requested);
/// The same where lifting has cost this much work. Counting on the input would have to repeat that
/// out of its small share, so if it was much, a part of it is worth a try here.
CountingTry try_counting_after_lifting(WorkingFormula& formula, std::uint64_t lifting_work,
                                       const std::function<bool()>& stop_requested);

}  // namespace orbical
