#include "solver/parallel/folder/split_folder.hpp"

#include <array>
#include <fstream>
#include <sstream>

namespace orbical {
namespace {

bool is_there(const std::filesystem::path& path) {
  std::error_code unknown;
  return std::filesystem::exists(path, unknown);
}

Manifest open_manifest(const FolderPaths& paths) {
  if (!is_there(paths.root)) throw DamagedFile(paths.root, "does not exist");
  if (is_there(paths.manifest())) return read_manifest(paths.manifest());
  throw DamagedFile(paths.root, is_there(paths.unfinished())
                                    ? "holds a split that has not finished"
                                    : "is not a split folder: it has no split.json");
}

Dimacs read_formula(const std::filesystem::path& path, const Digest& digest,
                    const std::function<bool()>& stop_requested) {
  require_intact(path, digest);
  return read_dimacs(open_file(std::filesystem::absolute(path)), path, Strictness::kNormal,
                     stop_requested);
}

}  // namespace

bool FolderPaths::holds(const std::filesystem::path& path) const {
  const auto resolved = [](const std::filesystem::path& one) {
    std::error_code unknown;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(one, unknown), unknown);
  };
  const std::filesystem::path file = resolved(path);
  const std::array own{manifest(), input(), stage(), clauses(), ids(), script(), model()};
  return !file.empty() &&
         (file.parent_path() == resolved(parts()) ||
          std::ranges::any_of(own, [&](const auto& one) { return resolved(one) == file; }));
}

SplitFolder::SplitFolder(std::filesystem::path root, std::function<bool()> stop_requested)
    : paths_{std::move(root)},
      stop_requested_(std::move(stop_requested)),
      manifest_(open_manifest(paths_)) {}

const Part& SplitFolder::part(std::size_t number) const {
  if (number < manifest_.parts.size()) return manifest_.parts[number];
  throw std::runtime_error("there is no part " + std::to_string(number) + ": '" +
                           paths_.root.string() + "' has parts 0 to " +
                           std::to_string(manifest_.parts.size() - 1));
}

Dimacs SplitFolder::read_input() const {
  return read_formula(paths_.input(), manifest_.input, stop_requested_);
}

StagedFormula SplitFolder::read_staged() const {
  StagedFormula staged{read_formula(paths_.clauses(), manifest_.clauses, stop_requested_).formula,
                       {},
                       manifest_.last_id,
                       manifest_.names,
                       manifest_.released,
                       manifest_.table};
  require_intact(paths_.ids(), manifest_.ids);
  std::ifstream ids(paths_.ids());
  for (std::uint64_t id = 0; ids >> id;) staged.ids.push_back(ConstraintId{id});
  return staged;
}

bool SplitFolder::has_model() const { return is_there(paths_.model()); }

Seal SplitFolder::seal_of_model() const {
  const Seal seal = read_seal(paths_.model());
  if (seal.task != manifest_.input.crc) throw DamagedFile(paths_.model(), "is of another formula");
  return seal;
}

Model SplitFolder::read_model(const Formula& input) const {
  const Seal seal = seal_of_model();
  std::stringstream text;
  read_checked(paths_.model(), seal.text, [&](std::string_view piece) { text << piece; });
  Model model(input.max_var() + std::size_t{1}, false);
  for (std::int64_t literal = 0; text >> literal;) {
    if (literal > 0 && literal <= input.max_var()) model[literal] = true;
  }
  try {
    require_model(input, model);
  } catch (const std::logic_error&) {
    throw DamagedFile(paths_.model(), "is altered: it does not satisfy the input");
  }
  return model;
}

bool SplitFolder::has_result(std::size_t part) const { return is_there(paths_.part(part)); }

Seal SplitFolder::seal_of(std::size_t part) const {
  const Seal seal = read_seal(paths_.part(part));
  if (seal.task != manifest_.task(part))
    throw DamagedFile(paths_.part(part), "is foreign: it is of another part or another split");
  return seal;
}

bool SplitFolder::has_intact_result(std::size_t part, const OnDamage& on_damage) const try {
  if (!has_result(part)) return false;
  read_checked(paths_.part(part), seal_of(part).text);
  return true;
} catch (const DamagedFile& damage) {
  if (on_damage) on_damage(damage);
  return false;
}

bool SplitFolder::has_intact_model(const OnDamage& on_damage) const {
  // A split that found the model staged nothing, so no part can find it again. Only an input
  // without clauses has no constraint in an open split either.
  const auto is_the_splits = [&] {
    return !manifest_.refuted && manifest_.last_id == ConstraintId::kNone &&
           read_input().formula.size() > 0;
  };
  if (!has_model() && !is_the_splits()) return false;
  try {
    read_checked(paths_.model(), seal_of_model().text);
    return true;
  } catch (const DamagedFile& damage) {
    if (is_the_splits()) throw;
    if (on_damage) on_damage(damage);
    return false;
  }
}

void publish_model(const FolderPaths& paths, const Digest& input, const Model& model) try {
  PendingFile file(paths.model());
  for (Var var = 1; var < model.size(); ++var)
    (file.text() << Lit(var, !model[var]).dimacs() << '\n').commit();
  file.seal(input.crc, 0);
  file.publish();
} catch (const DamagedFile&) {
  // A worker that was faster has removed this one's draft.
  if (!is_there(paths.model())) throw;
}

}  // namespace orbical
