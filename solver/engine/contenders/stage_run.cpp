#include "solver/engine/contenders/stage_run.hpp"

#include "symmetry/detect/describe.hpp"

namespace orbical {

void publish_group(Race& race, const Group& group, const StageFigures& figures) {
  if (figures.is_relaxed) return;
  Findings& findings = race.findings;
  if (figures.rounds == 1 &&
      (findings.stage_runs == 0 || group.log10_order() > findings.group.log10_order())) {
    findings.group = group;
    race.statistics.log10_group_order = group.log10_order();
    race.statistics.generators = group.generators().size();
    race.statistics.structures = describe(group);
  }
  if (race.hooks.on_group) race.hooks.on_group(group, figures);
}

namespace {

/// The walk on counts is for formulas that are mostly encodings, and not too large.
void publish_lifted(Race& race, const WorkingFormula& formula) {
  constexpr std::size_t kMostLiterals = 3'000'000;
  const Formula& lifted = formula.constraints();
  if (race.findings.lifted || lifted.literals().size() > kMostLiterals ||
      10 * formula.released().size() <= lifted.max_var())
    return;
  race.findings.lifted = std::make_shared<const Formula>(lifted);
}

StageFigures run_with(Race& race, Findings& track, Turns& turns, Attempt& attempt,
                      const BreakingOptions& options, BreakingHooks hooks, double price) {
  if (race.options.breaking.mode == SymmetryMode::kAuto) hooks.known_round = &track.known_round;
  const auto stage = [&](StepListener& listener, const std::function<bool()>& stop_requested) {
    hooks.stop_requested = stop_requested;
    return break_symmetries(race.problem.formula, options, hooks, listener);
  };
  const auto poll = [&](std::uint64_t work) {
    race.work.stages += work;
    return turns.spend(scaled_work(price, work));
  };
  return attempt.run_stage(stage, poll).figures;
}

}  // namespace

StageFigures run_stage(Race& race, Findings& track, Turns& turns, Attempt& attempt,
                       const BreakingOptions& options) {
  const auto on_group = [&](const Group& group, const StageFigures& figures) {
    publish_group(race, group, figures);
  };
  BreakingHooks hooks{{}, on_group};
  hooks.on_lifted = [&](const WorkingFormula& formula) { publish_lifted(race, formula); };
  return run_with(race, track, turns, attempt, options, std::move(hooks), 1);
}

/// What came to nothing in that run is not tried again.
StageFigures run_stage_for_table(Race& race, Findings& track, Turns& turns, Attempt& attempt,
                                 TableSigns signs) {
  const StageFigures& earlier = track.figures;
  BreakingOptions options = track.options;
  options.mode = SymmetryMode::kDynamic;
  options.table_signs = signs;
  options.lift = earlier.lifted.encodings() > 0;
  options.uncover = earlier.links + earlier.twins + earlier.redundant_clauses > 0;
  options.counting = false;
  return run_with(race, track, turns, attempt, options, {}, track.table_shares().price_of_table);
}

void publish_stage(Race& race, Findings& track, const BreakingOptions& options,
                   const StageFigures& figures, bool is_strongest) {
  ++track.stage_runs;
  if (is_strongest) {
    track.figures = figures;
    track.options = options;
  }
  if (figures.is_relaxed) return;
  race.statistics.stage_runs = track.stage_runs;
  race.statistics.breaking = track.figures;
  if (race.hooks.on_stage) race.hooks.on_stage(figures);
}

void publish_lack_of_memory(Race& race) {
  race.statistics.breaking.out_of_memory = race.findings.figures.out_of_memory = true;
  if (race.hooks.on_stage) race.hooks.on_stage(race.findings.figures);
}

void publish_set_aside(Race& race, const SetAside& set_aside) {
  race.statistics.set_aside = {set_aside.in_the_way.size(), set_aside.group.log10_order()};
  if (race.hooks.on_set_aside) race.hooks.on_set_aside(set_aside);
}

Outcome ending_of_track(Race& race, const Findings& track, Answer answer,
                        std::unique_ptr<Attempt> attempt) {
  if (track.figures.is_relaxed && answer != Answer::kUnknown) {
    race.statistics.set_aside.answered = true;
    race.statistics.breaking = track.figures;
  }
  const Source source = attempt ? attempt->source() : Source::kBroken;
  return Outcome::ending(answer, source, std::move(attempt));
}

}  // namespace orbical
