// The members of Run for --threads, --split, --conquer and --join.

#include "solver/command/cakepb.hpp"
#include "solver/command/parallel_check.hpp"
#include "solver/command/run.hpp"
#include "solver/command/standard_streams.hpp"
#include "solver/parallel/folder/checked_parts.hpp"
#include "solver/parallel/folder/conquer.hpp"
#include "solver/parallel/folder/join.hpp"
#include "solver/parallel/folder/split.hpp"

namespace orbical {
namespace {

constexpr std::size_t kDefaultParts = 64;

std::string describe_heirs(std::size_t part, std::size_t first, std::size_t heirs) {
  return "part " + std::to_string(part) + " is split into parts " + std::to_string(first) + " to " +
         std::to_string(first + heirs - 1);
}

/// CakePB is wanted for one verified verdict on the input, so it gets the proof whole.
bool checks_in_pieces(const Arguments& arguments) {
  return arguments.check && !arguments.check_with_cake &&
         (arguments.parallel.threads > 1 || arguments.parallel.check_once);
}

bool check_in_one_pass(const std::string& veripb, const std::string& cnf, const std::string& proof,
                       Answer answer, const Arguments& arguments) {
  return arguments.check_with_cake ? check_with_cake(veripb, cnf, proof, answer)
                                   : check_proof(veripb, cnf, proof, answer);
}

/// Whether VeriPB has accepted the pieces. None if the proof is left to a check in one pass.
std::optional<bool> try_pieces(const std::string& veripb, const ProofInPieces& proof,
                               CheckScope scope, const Arguments& arguments, Log& log) try {
  if (!check_pieces(veripb, proof, scope, arguments.parallel.threads, stop_requested)) return false;
  if (scope != CheckScope::kEverything) return true;
  const auto before = std::ranges::count(proof.labels, true, &ProofInPieces::Label::is_checked);
  log.say("checked in pieces: the stage, " + std::to_string(std::ssize(proof.labels) - before) +
          " of " + std::to_string(proof.labels.size()) + ' ' + proof.kind + "s, and the cover");
  return true;
} catch (const NeedsOnePass& reason) {
  log.say(std::string("checking in one pass: ") + reason.what());
  return std::nullopt;
}

}  // namespace

Answer Run::solve_on_threads() {
  ScheduleHooks with_progress = hooks();
  with_progress.stop_requested = [this] {
    log_.progress(opening_->conflicts(), opening_->proof_bytes());
    return should_stop();
  };
  opening_ = std::make_shared<Opening>(
      Problem{input_.formula, input_.variables, pointer_to(files_->proof)}, arguments_.options,
      with_progress, statistics_);
  const Answer answer = opening_->solve(arguments_.parallel.threads);
  model_ = opening_->model();
  if (const Conquest* const conquest = opening_->conquest(); opening_->threads() > 1) {
    log_.say(std::to_string(opening_->threads()) + " threads took " +
             std::to_string(opening_->leaves().size()) + " cubes, and split " +
             std::to_string(conquest->splits()) + " again");
  }
  report_symmetries();
  return answer;
}

bool Run::check_in_parts(Answer answer) try {
  const ParallelArguments& parallel = arguments_.parallel;
  const std::string& input = files_->clean_copy->path();
  std::optional<bool> accepted;
  if (checks_in_pieces(arguments_) && opening_) {
    if (const std::optional<ProofInPieces> pieces = opening_->pieces(input))
      accepted = try_pieces(veripb_, *pieces, CheckScope::kEverything, arguments_, log_);
  } else if (checks_in_pieces(arguments_)) {
    const SplitFolder folder(parallel.folder, stop_requested);
    if (answer == Answer::kUnsatisfiable && !folder.manifest().refuted) {
      const StagedFormula staged = folder.read_staged();
      accepted = try_pieces(veripb_, pieces_of(folder, staged, parallel.check_once),
                            CheckScope::kEverything, arguments_, log_);
    }
    if (!accepted && !files_->proof->is_closed() &&
        orbical::join(folder, &*files_->proof).answer != answer)
      return false;
  }
  return accepted ? *accepted
                  : check_in_one_pass(veripb_, input, files_->proof->path(), answer, arguments_);
} catch (const Interrupted&) {
  return false;
}

/// The first try may have answered before the stage, whose figures were asked for.
void Run::report_symmetries() {
  if (!stage_has_run_ &&
      (files_->statistics || files_->symmetries || arguments_.print_statistics)) {
    Schedule({input_.formula, input_.variables}, arguments_.options, hooks(), statistics_)
        .finish_stage();
  }
  if (files_->symmetries) files_->symmetries->close();
}

void Run::conclude_threads(Answer answer) { opening_->conclude(answer); }

Answer Run::work_in_folder() {
  const ParallelArguments& parallel = arguments_.parallel;
  if (parallel.step == ParallelArguments::Step::kSplit && !split()) return Answer::kUnknown;
  const SplitFolder folder(parallel.folder, [this] { return should_stop(); });
  input_.variables = folder.manifest().names.last_declared;
  statistics_.variables = input_.variables;
  if (parallel.step == ParallelArguments::Step::kConquer && !conquer(folder))
    return Answer::kUnknown;
  return join(folder);
}

/// Returns whether that has decided the formula. A split that is stopped is an error, as exit code
/// 0 says that it is done.
bool Run::split() try {
  const ParallelArguments& parallel = arguments_.parallel;
  const FolderPaths paths{parallel.folder};
  const std::size_t parts = parallel.parts.value_or(kDefaultParts);
  if (parallel.part) {
    const std::size_t first = split_further(paths, *parallel.part, parts, arguments_.options,
                                            [this] { return should_stop(); });
    log_.say(describe_heirs(*parallel.part, first, parts));
    return false;
  }
  require_vacant(paths);
  if (!read_input()) throw Interrupted();
  if (input_.cubes.size() > 0) throw UsageError("an input with cubes cannot be split");
  const Answer answer = write_split(paths, input_, parts, arguments_.options, hooks(), statistics_);
  report_symmetries();
  log_.say(answer == Answer::kUnknown ? "split into " + std::to_string(parts) + " parts"
                                      : "the formula is decided, and no part needs solving");
  return answer != Answer::kUnknown;
} catch (const Interrupted&) {
  throw std::runtime_error("stopped before writing all of " + arguments_.parallel.folder);
}

/// Returns whether the folder holds the formula's answer.
bool Run::conquer(const SplitFolder& folder) {
  const std::size_t part = *arguments_.parallel.part;
  const std::string name = "part " + std::to_string(part);
  PartHooks hooks;
  hooks.on_progress = [&](const Conquest& conquest) {
    statistics_.found_clauses = conquest.found_clauses();
    log_.progress(statistics_.learned_clauses = conquest.conflicts(),
                  statistics_.search.proof_bytes = conquest.proof_bytes());
  };
  hooks.on_damage = [&](const DamagedFile& damage) {
    warn(std::string(damage.what()) + "; solving " + name + " again");
  };
  std::optional<LastResort> last_resort(std::in_place, *files_, endings());
  const auto check = [&](const std::filesystem::path& result, const Seal& seal) {
    // A forced end would leave VeriPB running.
    last_resort.reset();
    const CostClock::Span span(clock_, &statistics_.check);
    const bool once = arguments_.parallel.check_once;
    if (once && has_record_of_check(folder.paths(), part, seal)) return true;
    std::optional<bool> accepted;
    if (once || !arguments_.check_with_cake) {
      const StagedFormula staged = folder.read_staged();
      accepted =
          try_pieces(veripb_, piece_of(folder, staged, part, result, seal),
                     once ? CheckScope::kPieces : CheckScope::kStageAndPieces, arguments_, log_);
    }
    if (once && accepted == true) record_check(folder.paths(), part, seal);
    if (!accepted) {
      require_intact(folder.paths().input(), folder.manifest().input);
      write_part_proof(folder, part, result, seal, *files_->proof);
      accepted = check_in_one_pass(veripb_, folder.paths().input(), files_->proof->path(),
                                   Answer::kUnknown, arguments_);
    }
    if (*accepted) log_.say("VeriPB verified " + name);
    return *accepted;
  };
  if (arguments_.check) hooks.check = check;
  const CostClock::Span span(clock_, &statistics_.search);
  const PartState state =
      conquer_part(folder, part, arguments_.parallel.threads, arguments_.options, hooks);
  const Part& known = folder.part(part);
  if (state == PartState::kRefuted) log_.say(name + " is refuted");
  if (state == PartState::kRefutedBefore) log_.say(name + " was refuted already");
  if (state == PartState::kUnfinished) log_.say(name + " is unfinished");
  if (state == PartState::kRetired) {
    log_.say(known.heirs > 0 ? describe_heirs(part, known.first_heir, known.heirs)
                             : name + " has been split further");
  }
  // Only a proof that is still unwritten can be that of the answer.
  return state == PartState::kDecided && (!files_->proof || files_->proof->size() == 0);
}

Answer Run::join(const SplitFolder& folder) {
  Joined joined;
  {
    const CostClock::Span span(clock_, &statistics_.search);
    // A check in pieces does without the joined proof.
    const bool can_wait = checks_in_pieces(arguments_) && files_->is_temporary(*files_->proof);
    joined = orbical::join(folder, can_wait ? nullptr : pointer_to(files_->proof));
  }
  if (const std::size_t needed = joined.finished + joined.missing.size(); needed > 0) {
    log_.say(std::to_string(joined.finished) + " of " + std::to_string(needed) +
             " parts are finished");
  }
  if (!joined.missing.empty()) log_.say("missing parts: " + as_ranges(joined.missing));
  model_ = std::move(joined.model);
  if (files_->clean_copy && !files_->clean_copy->is_closed()) {
    read_checked(folder.paths().input(), folder.manifest().input,
                 [&](std::string_view piece) { (*files_->clean_copy << piece).commit(); });
    files_->clean_copy->close();
  }
  if (joined.answer == Answer::kSatisfiable && arguments_.partial_model)
    input_ = folder.read_input();
  return joined.answer == Answer::kUnknown ? joined.answer : have_checked(joined.answer);
}

}  // namespace orbical
