#include "solver/optimise/track.hpp"

#include "solver/engine/contenders/stage_run.hpp"
#include "solver/engine/model_completion.hpp"
#include "symmetry/core/invariant.hpp"
#include "symmetry/linear/formula_sink.hpp"
#include "symmetry/linear/sum_encoding.hpp"
#include "symmetry/rewrite/counts/encode.hpp"
#include "symmetry/rewrite/simplify.hpp"

namespace orbical {
namespace {

class TrackBuilder {
 public:
  TrackBuilder(Track& track, const NormalForm& normal, BoundsProof* proof, bool is_staged, Job& job)
      : track_(track), normal_(normal), job_(job) {
    if (proof == nullptr) return;
    track.improvement = proof->improvement();
    branch_ = std::make_shared<ProofBranch>(proof->start());
    job.write_to(branch_);
    steps_.emplace(branch_->log(), normal, job.race().options.order, is_staged);
  }

  void simplify_alone() {
    simplify(formula_.emplace(normal_.counts, listener(), job_.budget()), PureLiterals::kKeep,
             job_.budget());
  }

  void run_stage(const BreakingOptions& options) {
    Race& race = job_.race();
    const bool is_first = race.findings.stage_runs == 0;
    BreakingHooks hooks{
        [&] { return job_.poll(Budget::kPollInterval); }, {}, &race.findings.known_round};
    if (is_first)
      hooks.on_group = [&](const Group& group, const StageFigures& figures) {
        publish_group(race, group, figures);
      };
    StageResult result = break_symmetries(normal_.counts, options, hooks, listener());
    track_.figures = result.figures;
    if (is_first) publish_stage(race, race.findings, options, result.figures, true);
    if (!is_first && !result.table) return;
    formula_ = std::move(result.formula);
    order_ = std::move(result.order);
    track_.source = result.table ? Source::kTable : Source::kBroken;
    if (result.table) {
      track_.table = {std::move(*result.table),
                      steps_ ? steps_->steps().shadow_covers_table() : ConstraintId::kNone};
    }
  }

  void finish() {
    if (!formula_) return;
    if (formula_->refuted()) {
      assert_invariant(!job_.incumbent().has_solution(),
                       "the stage refutes no problem that has a solution");
      return job_.incumbent().close(
          {track_.source, branch_, [line = formula_->line_of(0)] { return line; }});
    }
    publish_counts();
    split_costs();
    if (branch_) track_.after_stage = branch_->point_here();
    track_.state = Track::State::kStaged;
    if (track_.least_cost > normal_.least_cost) report_least_cost();
    encode();
    if (branch_) track_.after_encoding = branch_->point_here();
    track_.state = Track::State::kEncoded;
  }

 private:
  StepListener& listener() { return steps_ ? steps_->steps() : no_proof_; }

  void publish_counts() {
    track_.counts = formula_->constraints();
    for (ClauseIndex index = 0; index < track_.counts.size(); ++index)
      track_.lines.push_back(formula_->line_of(index));
    for (const WorkingFormula::Unit& unit : formula_->units())
      track_.units.emplace_back(unit.literal, formula_->line_of_unit(unit.literal.var()));
    for (std::size_t at = 0; at < normal_.oversized.size(); ++at)
      track_.oversized.emplace_back(normal_.oversized[at].inequality,
                                    steps_ ? steps_->line_of_oversized(at) : Line::kNone);
    track_.released = formula_->released();
    assert_invariant(std::ranges::none_of(track_.released,
                                          [&](Var var) { return normal_.counts.is_priced(var); }),
                     "no variable with a price is released");
  }

  void split_costs() {
    track_.least_cost = normal_.least_cost;
    for (const WideTerm& term : normal_.costs) {
      if (formula_->is_true(term.literal)) {
        track_.least_cost += term.coefficient;
        track_.paid.push_back({formula_->line_of_unit(term.literal.var()), term.coefficient});
      } else {
        (formula_->is_false(term.literal) ? track_.spared : track_.costs).push_back(term);
      }
    }
    // A totalizer over the order of the lex-leader clauses counts what they compare together.
    std::vector<std::size_t> places(track_.counts.max_var() + std::size_t{1}, order_.size());
    for (std::size_t at = 0; at < order_.size(); ++at) places[order_[at].var()] = at;
    std::ranges::stable_sort(track_.costs, {},
                             [&](const WideTerm& term) { return places[term.literal.var()]; });
  }

  void report_least_cost() {
    const auto branch = branch_ ? std::make_shared<ProofBranch>(*track_.after_stage) : nullptr;
    job_.incumbent().raise(track_.least_cost,
                           {track_.source, branch, [branch, &track = track_] {
                              Deriver& deriver = branch->deriver();
                              return track.with_fixed_costs(
                                  deriver.add_up({}, track.costs, Deriver::kExact), deriver);
                            }});
  }

  void encode() {
    encode_counts(*formula_, order_, job_.budget());
    std::uint64_t terms = 0;
    for (const auto& [inequality, line] : track_.oversized) terms += inequality.terms.size();
    FormulaSink sink(*formula_);
    for (const auto& [inequality, line] : track_.oversized)
      encode_inequality(inequality, line, allowance_per_term(terms), sink, job_.budget());
    track_.clauses = formula_->constraints();
    for (ClauseIndex index = 0; branch_ && index < track_.clauses.size(); ++index)
      track_.ids.push_back(as_id(formula_->line_of(index)));
    for (const auto& [unit, line] : track_.units) {
      track_.clauses.add({unit});
      track_.ids.push_back(as_id(line));
    }
  }

  Track& track_;
  const NormalForm& normal_;
  Job& job_;
  std::shared_ptr<ProofBranch> branch_;
  std::optional<NormalFormProof> steps_;
  StepListener no_proof_;
  std::optional<WorkingFormula> formula_;
  std::vector<Lit> order_;
};

}  // namespace

Line Track::with_fixed_costs(Line line, Deriver& deriver) const {
  if (paid.empty() && spared.empty()) return line;
  std::vector<Deriver::Multiple> sum = paid;
  sum.push_back({line});
  return deriver.add_up(sum, spared, Deriver::kExact);
}

void Track::offer(Model model, Source found_by, Job& job) const {
  const Formula& input = job.race().problem.formula;
  model.resize(input.max_var() + std::size_t{1}, false);
  for (const auto& [unit, line] : units) {
    if (unit.var() <= input.max_var()) model[unit.var()] = !unit.negated();
  }
  const Answer completed =
      complete_model(input, released, model, [&](std::uint64_t work) { return job.poll(work); });
  if (completed == Answer::kUnknown) throw Interrupted();
  assert_invariant(completed == Answer::kSatisfiable,
                   "a model of the staged formula extends to the input");
  job.incumbent().offer(std::move(model), found_by);
  job.budget().spend(input.literals().size());
}

void build_track(Track& track, const NormalForm& normal,
                 const std::optional<BreakingOptions>& options, BoundsProof* proof, Job& job) {
  // Those who wait must learn of any end, also one for lack of memory.
  const std::shared_ptr<Track> at_end(&track, [](Track* ended) {
    if (ended->state != Track::State::kEncoded) ended->state = Track::State::kAbsent;
  });
  TrackBuilder builder(track, normal, proof, options.has_value(), job);
  options ? builder.run_stage(*options) : builder.simplify_alone();
  builder.finish();
}

}  // namespace orbical
