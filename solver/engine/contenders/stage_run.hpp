#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

/// For the body of a contender: runs the symmetry stage in the attempt, at the cost of its turns.
/// The race hears of the group. Throws Interrupted.
StageFigures run_stage(Race& race, Turns& turns, Attempt& attempt, const BreakingOptions& options);

/// Repeats the strongest run so far, but leaves its table to the check. The race hears nothing.
StageFigures run_stage_for_table(Race& race, Turns& turns, Attempt& attempt, TableSigns signs);

/// Makes a run known that has ended. It stands for the stage if it `is_strongest`.
void publish_stage(Race& race, const BreakingOptions& options, const StageFigures& figures,
                   bool is_strongest);

/// Says that the stage, or the search on its formula, has run out of memory.
void publish_lack_of_memory(Race& race);

}  // namespace orbical
