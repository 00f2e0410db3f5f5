#include "solver/optimise/optimiser.hpp"

#include "solver/engine/schedule.hpp"
#include "solver/optimise/branching.hpp"
#include "solver/optimise/cores.hpp"
#include "solver/optimise/descent.hpp"
#include "solver/optimise/repair_walk.hpp"
#include "solver/optimise/shares.hpp"

namespace orbical {

class Optimiser::Parts {
 public:
  Parts(const LinearProblem& problem, const Options& options, OutputFile* out, OptimiserHooks hooks,
        Statistics& statistics, std::optional<Method> first)
      : first_(first),
        options_(options),
        hooks_(std::move(hooks)),
        normal_(problem),
        incumbent_(problem, normal_, hooks_, statistics) {
    if (out != nullptr) proof_.emplace(*out, problem);
    schedule_.emplace(Problem{normal_.counts, problem.max_var()}, options, hooks_.schedule,
                      statistics, [this](Race& race) { return lineup(race); });
    statistics.clauses = problem.size();
  }

  const Bounds& run() {
    schedule_->run();
    return incumbent_.bounds();
  }

  void conclude() {
    if (proof_) incumbent_.conclude(*proof_);
  }

 private:
  using State = Track::State;

  Lineup lineup(Race& race) {
    namespace rows = optimising_shares;
    Lineup lineup;
    const auto add = [&](const Share& share, Cost& cost, std::function<void(Job&)> body) {
      lineup.add<Job>(share, race, incumbent_, cost, std::move(body));
    };
    Statistics& statistics = race.statistics;
    add(rows::kWalk, statistics.search, [this](Job& job) {
      if (first_) job.set_price([] { return rows::kPriceOfDeferredWalk; });
      walk_for_solutions(normal_, job);
    });
    add(rows::kPlainTrack, statistics.load, [this](Job& job) { build(plain_, std::nullopt, job); });
    add(rows::kStage, statistics.symmetry, [this](Job& job) { run_stage(job); });
    add(rows::kPlainDescent, statistics.search, [this](Job& job) {
      defer_unless_first(Method::kPlainDescent, job);
      job.set_price([this] { return is_symmetric() ? rows::kPriceBesideSymmetry : 1; });
      if (await(plain_, State::kEncoded, job)) descend(plain_, job);
    });
    add(rows::kBrokenDescent, statistics.search, [this](Job& job) {
      defer_unless_first(Method::kBrokenDescent, job);
      job.set_price([this] {
        return !is_symmetric()       ? rows::kPriceBesideSymmetry
               : tables_[0].exists() ? rows::kPriceBesideTable
                                     : 1;
      });
      if (await(broken_, State::kEncoded, job)) descend(broken_, job);
    });
    if (!normal_.costs.empty()) {
      add(rows::kCores, statistics.search, [this](Job& job) {
        defer_unless_first(Method::kCores, job);
        job.set_price([this] { return is_symmetric() ? rows::kPriceOfSymmetricCores : 1; });
        if (const Track* track = await_strongest(State::kEncoded, job)) raise_by_cores(*track, job);
      });
    }
    add(rows::kBranching, statistics.counting, [this](Job& job) {
      defer_unless_first(Method::kBranching, job);
      if (!options_.breaking.counting) return;
      if (const Track* track = await_strongest(State::kStaged, job)) branch_and_bound(*track, job);
    });
    add(rows::kLikelierTable, statistics.search,
        [this](Job& job) { search_table(tables_[0], TableSigns::kLikelier, job); });
    add(rows::kOtherTable, statistics.search,
        [this](Job& job) { search_table(tables_[1], TableSigns::kLessLikely, job); });
    return lineup;
  }

  void defer_unless_first(Method method, Job& job) const {
    if (first_ && first_ != method && job.poll(optimising_shares::kDeferral)) throw Interrupted();
  }

  bool is_symmetric() const { return broken_.exists() && !broken_.figures.moves_few(); }

  void build(Track& track, const std::optional<BreakingOptions>& options, Job& job) {
    build_track(track, normal_, options, proof_ ? &*proof_ : nullptr, job);
  }

  /// A model of its result must extend to one of the problem, as there is no second try.
  BreakingOptions stage_options() const {
    BreakingOptions options = options_.breaking;
    options.contract = Contract::kSatisfiability;
    options.encodes_counts = false;
    return options;
  }

  void run_stage(Job& job) {
    if (options_.breaking.mode == SymmetryMode::kOff) {
      broken_.state = State::kAbsent;
    } else {
      build(broken_, stage_options(), job);
    }
  }

  /// Returns whether the track exists.
  static bool await(const Track& track, State state, Job& job) {
    job.wait_until([&] { return track.state >= state; });
    return track.exists();
  }

  const Track* await_strongest(State state, Job& job) const {
    if (await(broken_, state, job)) return &broken_;
    return await(plain_, state, job) ? &plain_ : nullptr;
  }

  void search_table(Track& track, TableSigns signs, Job& job) {
    if (options_.breaking.mode != SymmetryMode::kAuto || !await(broken_, State::kEncoded, job) ||
        !job.race().findings.has_open_table())
      return;
    const std::uint64_t begin = job.race().work.pace + optimising_shares::kPaceBeforeTables;
    job.wait_until([&] { return job.race().work.pace >= begin; });
    if (job.race().findings.figures.table.was_fixed)
      job.set_price([] { return optimising_shares::kPriceBesideFixing; });
    BreakingOptions options = stage_options();
    options.mode = SymmetryMode::kDynamic;
    options.table_signs = signs;
    options.counting = false;
    build(track, options, job);
    if (track.exists()) descend(track, job);
  }

  std::optional<Method> first_;
  const Options& options_;
  OptimiserHooks hooks_;
  NormalForm normal_;
  std::optional<BoundsProof> proof_;
  Track plain_;
  Track broken_;
  std::array<Track, 2> tables_;
  Incumbent incumbent_;
  /// Its contenders refer to all of the above until they are gone.
  std::optional<Schedule> schedule_;
};

Optimiser::Optimiser(const LinearProblem& problem, const Options& options, OutputFile* proof,
                     OptimiserHooks hooks, Statistics& statistics, std::optional<Method> first)
    : parts_(
          std::make_unique<Parts>(problem, options, proof, std::move(hooks), statistics, first)) {}

Optimiser::~Optimiser() = default;

const Bounds& Optimiser::run() { return parts_->run(); }

void Optimiser::conclude() { parts_->conclude(); }

}  // namespace orbical
