#include "solver/engine/contenders/single_stage.hpp"

#include "solver/engine/contenders/stage_run.hpp"

namespace orbical {

Outcome SingleStage::advance(std::uint64_t work) {
  Outcome outcome = turns_.advance(work);
  // To take a failed proof over throws what it failed by.
  if (on_full_disk_ == OnFullDisk::kFails && turns_.finished() && attempt_ &&
      attempt_->proof_failed())
    attempt_->take_over_proof();
  return outcome;
}

Outcome SingleStage::run() try {
  BreakingOptions options = race_.options.breaking;
  options.contract = contract_;
  // The proof would not have the encodings' clauses again.
  options.restores_encodings = contract_ == Contract::kModels && race_.problem.proof == nullptr;
  attempt_ = race_.new_attempt();
  publish_stage(race_, race_.findings, options,
                run_stage(race_, race_.findings, turns_, *attempt_, options), true);
  if (!attempt_->is_rewritten()) return Outcome::State::kDropsOut;
  const Source source = attempt_->source();
  return Outcome::handing_over(source, std::move(attempt_));
} catch (const std::bad_alloc&) {
  attempt_.reset();
  publish_lack_of_memory(race_);
  throw;
}

}  // namespace orbical
