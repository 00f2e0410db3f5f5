#pragma once

#include "solver/engine/turns.hpp"

namespace orbical {

// Each takes one of the race's two tracks. Only the input's is made known outside.

/// For the body of a contender: runs the symmetry stage in the attempt, at the cost of its turns.
/// The track hears of the group. Throws Interrupted.
StageFigures run_stage(Race& race, Findings& track, Turns& turns, Attempt& attempt,
                       const BreakingOptions& options);

/// Repeats the strongest run so far, but leaves its table to the check. The track hears nothing.
StageFigures run_stage_for_table(Race& race, Findings& track, Turns& turns, Attempt& attempt,
                                 TableSigns signs);

/// Makes a group known that a round of the stage has found.
void publish_group(Race& race, const Group& group, const StageFigures& figures);

/// Makes a run known that has ended. It stands for the stage if it `is_strongest`.
void publish_stage(Race& race, Findings& track, const BreakingOptions& options,
                   const StageFigures& figures, bool is_strongest);

/// Says that the stage, or the search on its formula, has run out of memory.
void publish_lack_of_memory(Race& race);

void publish_set_aside(Race& race, const SetAside& set_aside);

/// If the relaxed track has the answer, its figures stand for the stage.
Outcome ending_of_track(Race& race, const Findings& track, Answer answer,
                        std::unique_ptr<Attempt> attempt);

}  // namespace orbical
