#include "solver/engine/contenders/lifted_walk.hpp"

#include "solver/engine/contenders/walk.hpp"
#include "solver/engine/model_completion.hpp"
#include "solver/engine/walk/count_walk.hpp"

namespace orbical {

Outcome LiftedWalk::advance(std::uint64_t work) {
  const Findings& findings = race_.findings;
  if (!findings.lifted || findings.figures.refuted) return Outcome::State::kWaits;
  if (!turns_) {
    if (work < CountWalk::set_up_work(*findings.lifted)) return Outcome::State::kWaits;
    turns_.emplace(race_, [this] { return run(); });
  }
  return turns_->advance(work);
}

Outcome LiftedWalk::run() {
  const std::optional<std::uint32_t> seed = seed_for_walks(race_.options);
  if (!seed || !turns_->can_pause()) return Outcome::State::kDropsOut;
  const Formula& lifted = *race_.findings.lifted;
  CountWalk walk(lifted, *seed);
  for (std::uint64_t billed = 0;; billed = walk.work()) {
    if (std::optional<Model> model = walk.run_until(walk.work() + Budget::kPollInterval))
      return complete(std::move(*model), lifted);
    if (turns_->spend(walk.work() - billed)) throw Interrupted();
  }
}

/// CaDiCaL finds values for all that lifting and propagation have taken out.
Outcome LiftedWalk::complete(Model model, const Formula& lifted) {
  const Formula& input = race_.problem.formula;
  std::vector<bool> has_value(std::max(input.max_var(), lifted.max_var()) + std::size_t{1}, false);
  for (const Lit lit : lifted.literals()) has_value[lit.var()] = true;
  std::vector<Var> open;
  for (const Lit lit : input.literals()) {
    if (!has_value[lit.var()]) open.push_back(lit.var());
    has_value[lit.var()] = true;
  }
  model.resize(input.max_var() + std::size_t{1});
  const auto poll = [&](std::uint64_t work) {
    return turns_->spend(scaled_work(shares::kPriceWithLead, work));
  };
  if (complete_model(input, open, model, poll) != Answer::kSatisfiable ||
      first_falsified(input, model))
    return Outcome::State::kDropsOut;
  Outcome found = Outcome::ending(Answer::kSatisfiable, Source::kLocalSearch, nullptr);
  found.model = std::move(model);
  return found;
}

}  // namespace orbical
