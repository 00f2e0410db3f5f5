#include "solver/engine/lineups.hpp"

#include "solver/engine/contenders/broken_search.hpp"
#include "solver/engine/contenders/counting.hpp"
#include "solver/engine/contenders/lead.hpp"
#include "solver/engine/contenders/lifted_walk.hpp"
#include "solver/engine/contenders/scout.hpp"
#include "solver/engine/contenders/single_stage.hpp"
#include "solver/engine/contenders/table_search.hpp"
#include "solver/engine/contenders/walk.hpp"
#include "solver/engine/memory.hpp"

namespace orbical {
namespace {

bool uses_symmetry(const Race& race) {
  return race.options.breaking.mode != SymmetryMode::kOff &&
         race.problem.format == ProofFormat::kVeriPb;
}

/// How many solvers fit beside the stage. None if no folder will hold a second proof.
std::uint64_t room_for_solvers(const Race& race) {
  if (race.problem.proof != nullptr && Spool(*race.problem.proof).is_in_memory()) return 0;
  const Formula& formula = race.problem.formula;
  const std::uint64_t megabytes =
      std::min(race.options.breaking.memory_megabytes, available_megabytes());
  return (megabytes - std::min(megabytes, stage_megabytes(formula))) / solver_megabytes(formula);
}

void add_counting(Lineup& lineup, Race& race) {
  const BreakingOptions& options = race.options.breaking;
  if (options.tries_counting() && stage_megabytes(race.problem.formula) <= options.memory_megabytes)
    lineup.add<Counting>(shares::kCounting, race);
}

bool adds_tables(const Race& race, std::uint64_t room) {
  return race.options.breaking.mode == SymmetryMode::kAuto && room >= 4;
}

/// One search for the signs that were asked for, and else one for each.
void add_table_searches(Lineup& lineup, Race& race, Findings& track) {
  const TableSigns signs = race.options.breaking.table_signs;
  constexpr TableSearch::Place kPlace = TableSearch::Place::kBesideBroken;
  lineup.add<TableSearch>(shares::kLikelierTable, race, track, signs, kPlace);
  if (signs == TableSigns::kLikelier)
    lineup.add<TableSearch>(shares::kOtherTable, race, track, TableSigns::kLessLikely, kPlace);
}

void add_relaxed_track(Lineup& lineup, Race& race, std::uint64_t room) {
  const BreakingOptions& options = race.options.breaking;
  if (!options.may_set_aside || !options.fixes() || room < 7) return;
  lineup.add<Scout>(shares::kScout, race);
  lineup.add<BrokenSearch>(shares::kRelaxed, race, race.relaxed);
  if (options.mode == SymmetryMode::kAuto) add_table_searches(lineup, race, race.relaxed);
}

void add_all_beside_lead(Lineup& lineup, Race& race, std::uint64_t room) {
  lineup.add<BrokenSearch>(shares::kBroken, race);
  add_counting(lineup, race);
  lineup.add<Walk>(shares::kWalk, race);
  lineup.add<LiftedWalk>(shares::kLiftedWalk, race);
  if (adds_tables(race, room)) add_table_searches(lineup, race, race.findings);
  add_relaxed_track(lineup, race, room);
}

/// The cubes get one choice of signs. Unless nothing may be searched, a search beside them tries
/// the other, or the same where the cubes are of what fixing has left.
void add_tables_for_cubes(Lineup& lineup, Race& race) {
  const TableSigns signs = race.options.breaking.table_signs;
  lineup.add<TableSearch>(shares::kUnlimited, race, race.findings, signs,
                          TableSearch::Place::kForCubes);
  if (race.options.symmetry_delay != 0 && signs == TableSigns::kLikelier) {
    lineup.add<TableSearch>(shares::kTableBesideCubes, race, race.findings, TableSigns::kLessLikely,
                            TableSearch::Place::kBesideCubes);
  }
}

}  // namespace

Lineup lineup_to_solve(Race& race) {
  Lineup lineup;
  if (!uses_symmetry(race)) {
    lineup.add<LeadSearch>(shares::kUnlimited, race, race.new_attempt(Attempt::Writes::kDirectly));
    return lineup;
  }
  // Of a few conflicts, the first try would take too many.
  const std::int64_t limit = race.options.conflicts;
  const bool can_spare = limit < 0 || limit >= 4 * shares::kFirstTryConflicts;
  const std::int64_t first_try =
      race.options.symmetry_delay.value_or(can_spare ? shares::kFirstTryConflicts : 0);
  lineup.stage_outlasts_limit = first_try == 0 || limit > first_try;
  // A pipe cannot take back what the first try would write.
  const bool is_pipe = race.problem.proof != nullptr && !race.problem.proof->can_start_over();
  lineup.add<LeadSearch>(
      shares::kUnlimited, race,
      race.new_attempt(is_pipe ? Attempt::Writes::kToSpool : Attempt::Writes::kDirectly),
      Source::kUnbroken, first_try);
  if (const std::uint64_t room = is_pipe ? 0 : room_for_solvers(race); room >= 2) {
    add_all_beside_lead(lineup, race, room);
  } else {
    lineup.add<SingleStage>(shares::kBroken, race, Contract::kSatisfiability);
    add_counting(lineup, race);
    lineup.then = Lineup::Then::kSearchAlone;
  }
  return lineup;
}

Lineup lineup_beside(Race& race, Cadical& lasting, Clause assumptions) {
  Lineup lineup;
  lineup.add<LastingSearch>(shares::kLasting, race, lasting, assumptions);
  if (uses_symmetry(race)) add_all_beside_lead(lineup, race, room_for_solvers(race));
  lineup.stage_outlasts_limit = true;
  return lineup;
}

Lineup lineup_to_preprocess(Race& race) {
  Lineup lineup;
  if (uses_symmetry(race)) lineup.add<SingleStage>(shares::kUnlimited, race, Contract::kModels);
  lineup.then = Lineup::Then::kHandToCaller;
  return lineup;
}

Lineup lineup_for_cubes(Race& race) {
  Lineup lineup;
  lineup.add<FirstTry>(shares::kUnlimited, race,
                       race.options.symmetry_delay.value_or(shares::kFirstTryConflicts));
  if (uses_symmetry(race)) {
    lineup.add<SingleStage>(shares::kUnlimited, race, Contract::kSatisfiability,
                            SingleStage::OnFullDisk::kFails);
    add_counting(lineup, race);
    const std::uint64_t room = room_for_solvers(race);
    if (adds_tables(race, room)) add_tables_for_cubes(lineup, race);
    if (race.options.symmetry_delay != 0) add_relaxed_track(lineup, race, room);
  }
  lineup.then = Lineup::Then::kHandToCaller;
  return lineup;
}

}  // namespace orbical
