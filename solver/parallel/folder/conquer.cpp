#include "solver/parallel/folder/conquer.hpp"

#include "solver/parallel/opening.hpp"
#include "solver/parallel/survey.hpp"

namespace orbical {
namespace {

class PartWorker {
 public:
  PartWorker(const SplitFolder& folder, std::size_t part, const PartHooks& hooks)
      : folder_(folder), part_(part), cubes_(folder.part(part).cubes), hooks_(hooks) {}

  PartState run(std::size_t threads, const Options& options) {
    if (folder_.manifest().refuted || folder_.has_intact_model(discard(folder_.paths().model())))
      return PartState::kDecided;
    if (folder_.part(part_).heirs > 0) return PartState::kRetired;
    if (folder_.has_intact_result(part_, discard(folder_.paths().part(part_)))) {
      const bool checked =
          !hooks_.check || hooks_.check(folder_.paths().part(part_), folder_.seal_of(part_));
      return checked ? PartState::kRefutedBefore : PartState::kUnfinished;
    }
    try {
      if (const std::optional<PartState> state = solve(threads, options)) return *state;
    } catch (const DamagedFile&) {
      // Whoever settles the part first removes the other workers' drafts.
      if (!settled_elsewhere()) throw;
    }
    return settled_elsewhere().value_or(PartState::kUnfinished);
  }

 private:
  SplitFolder::OnDamage discard(const std::filesystem::path& path) const {
    return [this, path](const DamagedFile& damage) {
      if (hooks_.on_damage) hooks_.on_damage(damage);
      std::filesystem::remove(path);
    };
  }

  std::optional<PartState> settled_elsewhere() const {
    if (folder_.has_model()) return PartState::kDecided;
    if (folder_.has_result(part_)) return PartState::kRefutedBefore;
    std::error_code unknown;
    if (std::filesystem::exists(folder_.paths().retired(part_), unknown))
      return PartState::kRetired;
    return std::nullopt;
  }

  /// A thousand workers may share one file server, so they look ever less often.
  bool is_obsolete() {
    constexpr std::chrono::milliseconds kShortestPause(200);
    constexpr std::chrono::seconds kLongestPause(10);
    const Clock::time_point now = Clock::now();
    if (obsolete_ || now < next_look_) return obsolete_;
    next_look_ =
        now + std::clamp<Clock::duration>((now - start_) / 10, kShortestPause, kLongestPause);
    return obsolete_ = settled_elsewhere().has_value();
  }

  std::optional<PartState> solve(std::size_t threads, const Options& options) {
    const auto stop = [&] { return folder_.stop_requested(); };
    const StagedFormula staged = folder_.read_staged();
    PendingFile result(folder_.paths().part(part_));
    ConquestPlan plan{affordable_threads(staged.clauses, threads),
                      options.conflicts,
                      nullptr,
                      &result.text(),
                      true,
                      part_};
    std::optional<Splitter> splitter;
    if (plan.threads > 1) {
      const Survey found = survey(staged.clauses, options.cadical, Survey::kConflicts, stop);
      plan.splitter = &splitter.emplace(staged.clauses, found.weights);
    }
    Conquest conquest(staged, cubes_, options.cadical, plan);
    const auto report = [&] {
      if (hooks_.on_progress) hooks_.on_progress(conquest);
    };
    const Answer answer = conquest.run([&] {
      report();
      return stop() || is_obsolete();
    });
    report();
    if (answer == Answer::kUnknown) return std::nullopt;
    if (answer == Answer::kSatisfiable) {
      Model model = conquest.model();
      if (!extend_to_input(folder_.read_input().formula, staged, model, stop)) return std::nullopt;
      publish_model(folder_.paths(), folder_.manifest().input, model);
      return PartState::kDecided;
    }
    const Fragment fragment = conquest.gather().finish(cubes_);
    const Seal seal = result.seal(folder_.manifest().task(part_), fragment.constraints);
    if (hooks_.check && !hooks_.check(result.hidden_path(), seal)) return std::nullopt;
    result.publish();
    return PartState::kRefuted;
  }

  using Clock = std::chrono::steady_clock;
  const SplitFolder& folder_;
  std::size_t part_;
  const std::vector<Cube>& cubes_;
  const PartHooks& hooks_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_look_;
  bool obsolete_ = false;
};

}  // namespace

PartState conquer_part(const SplitFolder& folder, std::size_t part, std::size_t threads,
                       const Options& options, const PartHooks& hooks) try {
  return PartWorker(folder, part, hooks).run(threads, options);
} catch (const Interrupted&) {
  return PartState::kUnfinished;
}

}  // namespace orbical
