#include "solver/engine/contenders/table_search.hpp"

#include "solver/engine/contenders/scout.hpp"
#include "solver/engine/contenders/stage_run.hpp"
#include "solver/engine/presence.hpp"

namespace orbical {

bool TableSearch::is_due() const {
  const Findings& findings = track_;
  if (!findings.is_open || !findings.has_open_table()) return false;
  if (place_ == Place::kBesideBroken)
    return findings.work_of_broken > findings.table_shares().of_broken.free_work;
  return place_ == Place::kBesideCubes || !findings.has_fixed_matrix();
}

Outcome TableSearch::advance(std::uint64_t work) {
  if (!turns_) {
    if (!is_due() && place_ == Place::kForCubes) return Outcome::State::kDropsOut;
    if (!is_due()) {
      // Turns that are saved up make up for the stage, but not for a long wait.
      return Outcome::waiting(work, track_.is_open && !track_.has_fixed_matrix() ? work : 0);
    }
    turns_.emplace(race_, [this] { return run(); });
  }
  return turns_->advance(work);
}

Outcome TableSearch::run() {
  // A search that cannot pause would take all turns.
  if (place_ != Place::kForCubes && !turns_->can_pause()) return Outcome::State::kDropsOut;
  const Presence presence(track_.searches_with_table);
  std::unique_ptr<Attempt> attempt = race_.new_attempt();
  if (attempt->spools_in_memory()) return Outcome::State::kDropsOut;
  const bool cubes_have_none = place_ == Place::kBesideCubes && track_.has_fixed_matrix();
  const TableSigns signs = cubes_have_none ? TableSigns::kLikelier : signs_;
  if (!run_stage_for_table(race_, track_, *turns_, *attempt, signs).table.is_checked)
    return Outcome::State::kDropsOut;
  if (place_ == Place::kForCubes) return Outcome::handing_over(Source::kTable, std::move(attempt));
  return search(std::move(attempt));
}

Outcome TableSearch::search(std::unique_ptr<Attempt> attempt) {
  const double price = track_.table_shares().price_of_table;
  const Answer answer = race_.search(*attempt, [&](std::uint64_t work) {
    race_.work.searches += work;
    return turns_->spend(scaled_work(price, work)) || race_.conflicts_left() == 0 ||
           !track_.is_open;
  });
  if (attempt->was_misled() && track_.figures.is_relaxed && track_.is_open)
    return end_relaxed_track(race_, *turns_, attempt->model(), shares::kPriceOfImage);
  if (answer == Answer::kUnknown || attempt->proof_failed()) return Outcome::State::kDropsOut;
  return ending_of_track(race_, track_, answer, std::move(attempt));
}

}  // namespace orbical
