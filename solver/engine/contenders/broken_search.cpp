#include "solver/engine/contenders/broken_search.hpp"

#include "solver/engine/contenders/scout.hpp"
#include "solver/engine/contenders/stage_run.hpp"

namespace orbical {
namespace {

bool is_stronger(const StageFigures& later, const StageFigures& earlier) {
  constexpr double kRoundingError = 1e-6;
  return later.refuted ||
         later.log10_largest_order > earlier.log10_largest_order + kRoundingError ||
         later.added_clauses() - later.lex_clauses > earlier.added_clauses() - earlier.lex_clauses;
}

}  // namespace

Outcome BrokenSearch::advance(std::uint64_t work) {
  if (track_.is_open || turns_.charged() > 0) return turns_.advance(work);
  return Outcome::waiting(work, shares::kBroken.head_start);
}

Outcome BrokenSearch::run() try {
  next_stage_ = track_.options;
  // Each step costs something, so the shortest turn ends between two of them.
  while ((next_stage_due_ || attempt_) && !turns_.spend(1) && track_.is_open) {
    if (stage_is_due()) {
      run_next_stage();
    } else if (!attempt_) {
      if (!turns_.wait_until([this] { return stage_is_due(); })) throw Interrupted();
    } else if (const std::optional<Answer> answer = search()) {
      return ending_of_track(race_, track_, *answer, std::move(attempt_));
    } else if (attempt_ && attempt_->was_misled()) {
      return end_relaxed_track(race_, turns_, attempt_->model(), shares::kPriceOfImage);
    }
  }
  return Outcome::State::kDropsOut;
} catch (const Interrupted&) {
  replace_attempt(nullptr);
  throw;
} catch (const std::bad_alloc&) {
  replace_attempt(nullptr);
  if (!next_stage_.set_aside) publish_lack_of_memory(race_);
  throw;
}

void BrokenSearch::run_next_stage() {
  constexpr double kEffortGrowth = 4;
  next_stage_due_.reset();
  std::unique_ptr<Attempt> attempt = race_.new_attempt();
  // A proof in memory could grow without end beside another.
  if (attempt->spools_in_memory()) return;
  const std::uint64_t charged_before = turns_.charged();
  const StageFigures figures = run_stage(race_, track_, turns_, *attempt, next_stage_);
  stage_work_ += turns_.charged() - charged_before;
  const bool is_strongest = !attempt_ || is_stronger(figures, track_.figures);
  if (is_strongest) replace_attempt(attempt->is_rewritten() ? std::move(attempt) : nullptr);
  publish_stage(race_, track_, next_stage_, figures, is_strongest);

  if (next_stage_.effort == 0 || !(figures.out_of_budget || figures.out_of_patience)) return;
  next_stage_due_ =
      stage_work_ * (figures.out_of_budget ? shares::kWaitOutOfBudget : shares::kWaitOutOfPatience);
  next_stage_.effort *= kEffortGrowth;
}

/// Until the stage is due again. Returns what the run is to end with, if it is.
std::optional<Answer> BrokenSearch::search() {
  const Answer answer = race_.search(*attempt_, [this](std::uint64_t work) {
    track_.work_of_broken += work;
    race_.work.searches += work;
    return turns_.spend(scaled_work(price_of_search(), work)) || stage_is_due() ||
           !track_.is_open || (attempt_->conflicts() > 0 && race_.conflicts_left() == 0);
  });
  if (next_stage_.set_aside && (attempt_->was_misled() || !track_.is_open)) return std::nullopt;
  if (attempt_->was_misled() || attempt_->proof_failed()) {
    next_stage_due_ = attempt_->was_misled() ? std::optional<std::uint64_t>(0) : std::nullopt;
    next_stage_.contract = next_stage_.contract == Contract::kRefutations
                               ? Contract::kSatisfiability
                               : Contract::kModels;
    replace_attempt(nullptr);
    return std::nullopt;
  }
  // A search that nothing has cut short has used up its decisions.
  const bool at_limit =
      race_.conflicts_left() == 0 || (race_.options.cadical.decisions >= 0 && !stage_is_due());
  return answer != Answer::kUnknown || at_limit ? std::optional(answer) : std::nullopt;
}

void BrokenSearch::replace_attempt(std::unique_ptr<Attempt> attempt) {
  attempt_ = std::move(attempt);
  track_.broken_is_searched = attempt_ != nullptr;
}

bool BrokenSearch::stage_is_due() const {
  return next_stage_due_ && race_.work.of_all_searches() >= *next_stage_due_;
}

double BrokenSearch::price_of_search() const {
  constexpr double kDigitsOfSmallGroup = 1;
  const Findings& findings = track_;
  const auto price_by = [&](const shares::Surcharge& surcharge) {
    return findings.work_of_broken > surcharge.free_work ? surcharge.price : 1;
  };
  if (findings.symmetry_is_marginal()) return price_by(shares::kMarginalSymmetry);
  if (findings.searches_with_table > 0) return price_by(findings.table_shares().of_broken);
  const bool is_small = findings.figures.log10_largest_order < kDigitsOfSmallGroup;
  return is_small ? price_by(shares::kSmallGroup) : 1;
}

}  // namespace orbical
