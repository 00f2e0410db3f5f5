#include "solver/engine/contenders/scout.hpp"

#include "solver/engine/contenders/stage_run.hpp"
#include "symmetry/near/images.hpp"
#include "symmetry/rewrite/counts/encode.hpp"

namespace orbical {

Outcome Scout::advance(std::uint64_t work) {
  if (race_.findings.stage_runs == 0 || race_.findings.figures.refuted)
    return Outcome::State::kWaits;
  if (!turns_) turns_.emplace(race_, [this] { return run(); });
  return turns_->advance(work);
}

Outcome Scout::run() {
  if (!turns_->can_pause()) return Outcome::State::kDropsOut;
  const BreakingOptions& options = race_.options.breaking;
  // With a large group in plain sight, there is less to gain.
  constexpr double kDigitsOfLargeGroup = 10;
  const StageFigures& known = race_.findings.figures;
  const bool shows_much = known.log10_largest_order > kDigitsOfLargeGroup && !known.moves_few();
  double price = shows_much ? shares::kPriceBesideLargeGroup : 1;
  const auto poll = [&](std::uint64_t work) { return turns_->spend(scaled_work(price, work)); };
  std::optional<SetAside> found = find_set_aside(
      race_.problem.formula, options.lift, options.effort, known.log10_largest_order,
      [&] { return poll(Budget::kPollInterval); }, {[&] { price = shares::kPriceWithLead; }},
      known.has_encodings);
  if (!found) return Outcome::State::kDropsOut;
  const auto set_aside = std::make_shared<const SetAside>(std::move(*found));
  race_.relaxed.options = options;
  race_.relaxed.options.set_aside = set_aside;
  publish_set_aside(race_, *set_aside);

  // Most often the clauses are the problem's own, and the rest has a model at once.
  std::unique_ptr<Attempt> probe = race_.new_attempt();
  const auto relax = [&](StepListener& listener, const std::function<bool()>& stop_requested) {
    Budget budget = Budget::unlimited(stop_requested);
    StageResult result{WorkingFormula(race_.problem.formula, listener, budget), {}, {}, {}};
    result.figures.lifted = apply_set_aside(*set_aside, *result.formula, stop_requested);
    result.figures.is_relaxed = true;
    encode_counts(*result.formula, {}, budget);
    return result;
  };
  race_.relaxed.figures = probe->run_stage(relax, poll).figures;
  const Answer answer = race_.search(*probe, poll, shares::kFirstTryConflicts);
  if (probe->was_misled()) return end_relaxed_track(race_, *turns_, probe->model(), 1);
  if (answer != Answer::kUnknown && !probe->proof_failed())
    return ending_of_track(race_, race_.relaxed, answer, std::move(probe));
  race_.relaxed.is_open = true;
  return Outcome::State::kDropsOut;
}

Outcome end_relaxed_track(Race& race, Turns& turns, const Model& model, double price) {
  constexpr std::int64_t kMostConflictsForImage = 300'000;
  race.relaxed.is_open = false;
  const SetAside& set_aside = *race.relaxed.options.set_aside;
  Formula formula = race.problem.formula;
  formula.raise_max_var(set_aside.relaxed.max_var());
  if (!require_image(set_aside.group, model, formula)) return Outcome::State::kDropsOut;
  Attempt search({formula, formula.max_var()}, race.options, Attempt::Writes::kDirectly,
                 race.statistics);
  const auto poll = [&](std::uint64_t work) { return turns.spend(scaled_work(price, work)); };
  if (race.search(search, poll, kMostConflictsForImage) != Answer::kSatisfiable)
    return Outcome::State::kDropsOut;
  Outcome found = ending_of_track(race, race.relaxed, Answer::kSatisfiable, nullptr);
  found.model = search.model();
  found.model.resize(race.problem.formula.max_var() + std::size_t{1});
  require_model(race.problem.formula, found.model);
  return found;
}

}  // namespace orbical
