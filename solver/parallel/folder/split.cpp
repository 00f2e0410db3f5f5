#include "solver/parallel/folder/split.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "solver/engine/dimacs_writer.hpp"
#include "solver/parallel/folder/submit_script.hpp"
#include "solver/parallel/survey.hpp"

namespace orbical {
namespace {

namespace fs = std::filesystem;

/// Enough for the parts to be even, and not so many that the manifest is slow to read.
std::size_t cubes_for(std::size_t parts) {
  constexpr std::size_t kCubesPerPart = 12;
  constexpr std::size_t kManyCubes = 100'000;
  return std::max(2 * parts, std::min(kCubesPerPart * parts, kManyCubes));
}

/// One writer of the manifest at a time, where the file system has locks.
class FolderLock {
 public:
  explicit FolderLock(const FolderPaths& paths)
      : descriptor_(open((paths.root / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0)
      throw DamagedFile(paths.root, "cannot be written: " + std::generic_category().message(errno));
    if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    close(descriptor_);
    throw DamagedFile(paths.root, "is being split by another process");
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() { close(descriptor_); }

 private:
  int descriptor_;
};

void publish_text(const fs::path& path, std::string_view text) {
  PendingFile file(path);
  (file.text() << text).close();
  // A part that a crash damages is solved again, but nothing replaces a manifest.
  if (const int descriptor = open(file.hidden_path().c_str(), O_WRONLY | O_CLOEXEC);
      descriptor >= 0) {
    fsync(descriptor);
    close(descriptor);
  }
  file.publish();
}

void write_script(const FolderPaths& paths) {
  publish_text(paths.script(), submit_script());
  const fs::perms readers =
      fs::status(paths.script()).permissions() &
      (fs::perms::owner_read | fs::perms::group_read | fs::perms::others_read);
  std::error_code no_modes;
  fs::permissions(paths.script(), fs::perms(static_cast<unsigned>(readers) >> 2U),
                  fs::perm_options::add, no_modes);
}

Digest write_formula(const fs::path& path, const Formula& formula, Var variables) {
  OutputFile out(fs::absolute(path));
  write_dimacs(formula, {variables, variables}, out);
  return digest_of(path);
}

Digest write_ids(const fs::path& path, const std::vector<ConstraintId>& ids) {
  OutputFile out(fs::absolute(path));
  for (const ConstraintId id : ids) (out << static_cast<std::uint64_t>(id) << '\n').commit();
  out.close();
  return digest_of(path);
}

void add_parts(Manifest& manifest, std::vector<Leaf> leaves, std::size_t parts) {
  for (std::vector<Cube>& cubes : deal(std::move(leaves), parts))
    manifest.parts.push_back({std::move(cubes)});
}

}  // namespace

void require_vacant(const FolderPaths& paths) {
  std::error_code unknown;
  if (!fs::exists(paths.root, unknown)) return;
  if (!fs::is_directory(paths.root, unknown)) throw DamagedFile(paths.root, "is not a folder");
  if (fs::exists(paths.manifest(), unknown))
    throw DamagedFile(paths.root, "already holds a split; --join reports how far it is");
  if (!fs::is_empty(paths.root, unknown) && !fs::exists(paths.unfinished(), unknown))
    throw DamagedFile(paths.root, "is not empty");
}

Answer write_split(const FolderPaths& paths, const Dimacs& input, std::size_t parts,
                   const Options& options, const ScheduleHooks& hooks, Statistics& statistics) {
  require_vacant(paths);
  if (std::error_code error; !fs::create_directories(paths.root, error) && error)
    throw DamagedFile(paths.root, "cannot be made: " + error.message());
  OutputFile(fs::absolute(paths.unfinished())).close();
  const FolderLock lock(paths);
  require_vacant(paths);
  fs::create_directory(paths.parts());
  fs::remove(paths.model());

  Manifest manifest;
  manifest.input = write_formula(paths.input(), input.formula, input.variables);
  manifest.names = {input.formula.max_var(), input.variables};
  OutputFile stage(fs::absolute(paths.stage()));
  Opening opening({input.formula, input.variables, &stage}, options, hooks, statistics);
  const Answer answer = opening.split(cubes_for(parts));
  if (answer == Answer::kUnknown && opening.was_stopped()) throw Interrupted();
  const StagedFormula none;
  const StagedFormula& staged = answer == Answer::kUnknown ? opening.formula() : none;
  answer == Answer::kUnknown ? opening.write_stage() : opening.conclude(answer);
  if (answer == Answer::kSatisfiable) publish_model(paths, manifest.input, opening.model());

  manifest.stage = digest_of(paths.stage());
  manifest.clauses = write_formula(paths.clauses(), staged.clauses, staged.clauses.max_var());
  manifest.ids = write_ids(paths.ids(), staged.ids);
  manifest.last_id = staged.last_id;
  manifest.released = staged.released;
  manifest.table = staged.table;
  manifest.refuted = answer == Answer::kUnsatisfiable;
  add_parts(manifest, answer == Answer::kUnknown ? opening.leaves() : std::vector{Leaf{}}, parts);
  write_script(paths);
  publish_text(paths.manifest(), text_of(manifest));
  fs::remove(paths.unfinished());
  return answer;
}

std::size_t split_further(const FolderPaths& paths, std::size_t part, std::size_t parts,
                          const Options& options, const std::function<bool()>& stop_requested) {
  // The first look only keeps the lock's file out of a folder that is not a split's.
  SplitFolder(paths.root, stop_requested).part(part);
  const FolderLock lock(paths);
  const SplitFolder folder(paths.root, stop_requested);
  const std::string name = "part " + std::to_string(part);
  if (folder.manifest().refuted || folder.has_intact_model())
    throw std::runtime_error("the formula is decided, so " + name + " needs no split");
  if (folder.has_intact_result(part))
    throw std::runtime_error(name + " is finished, and needs no split");
  if (folder.part(part).heirs > 0) throw std::runtime_error(name + " has been split already");

  const StagedFormula staged = folder.read_staged();
  const Survey found = survey(staged.clauses, options.cadical, Survey::kConflicts, stop_requested);
  std::vector<Leaf> leaves =
      Splitter(staged.clauses, found.weights)
          .split(folder.part(part).cubes, folder.part(part).cubes.size() + cubes_for(parts),
                 stop_requested);
  Manifest manifest = folder.manifest();
  const std::size_t first = manifest.parts.size();
  manifest.parts[part] = {{}, first, parts};
  add_parts(manifest, std::move(leaves), parts);
  // The script of 1.1.0 knows the number of parts.
  write_script(paths);
  publish_text(paths.manifest(), text_of(manifest));
  OutputFile(fs::absolute(paths.retired(part))).close();
  PendingFile::remove_drafts(paths.part(part));
  return first;
}

}  // namespace orbical
