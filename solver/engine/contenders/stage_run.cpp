#include "solver/engine/contenders/stage_run.hpp"

#include "symmetry/detect/describe.hpp"

namespace orbical {
namespace {

void publish_group(Race& race, const Group& group, const StageFigures& figures) {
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

}  // namespace

StageFigures run_stage(Race& race, Turns& turns, Attempt& attempt, const BreakingOptions& options) {
  const auto on_group = [&](const Group& group, const StageFigures& figures) {
    publish_group(race, group, figures);
  };
  const auto stage = [&](StepListener& listener, const std::function<bool()>& stop_requested) {
    return break_symmetries(race.problem.formula, options, {stop_requested, on_group}, listener);
  };
  const auto poll = [&](std::uint64_t work) {
    race.work.stages += work;
    return turns.spend(work);
  };
  return attempt.run_stage(stage, poll).figures;
}

void publish_stage(Race& race, const StageFigures& figures, bool is_strongest) {
  race.statistics.stage_runs = ++race.findings.stage_runs;
  if (is_strongest) race.statistics.breaking = race.findings.figures = figures;
  if (race.hooks.on_stage) race.hooks.on_stage(figures);
}

void publish_lack_of_memory(Race& race) {
  race.statistics.breaking.out_of_memory = race.findings.figures.out_of_memory = true;
  if (race.hooks.on_stage) race.hooks.on_stage(race.findings.figures);
}

}  // namespace orbical
