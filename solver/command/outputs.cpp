#include "solver/command/outputs.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <set>

namespace orbical {
namespace {

using Identity = std::pair<dev_t, ino_t>;

/// Only a regular file has one: pipes and devices can be shared, and lose nothing.
std::optional<Identity> identity_of(const std::string& path, int descriptor_of_dash) {
  struct stat status {};
  const int failed = path == "-" ? fstat(descriptor_of_dash, &status) : stat(path.c_str(), &status);
  if (failed != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return Identity(status.st_dev, status.st_ino);
}

bool is_named_like_a_formula(std::string path) {
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const std::string_view packed : {".gz", ".bz2", ".xz", ".zst", ".lzma", ".7z"}) {
    if (path.ends_with(packed)) path.resize(path.size() - packed.size());
  }
  return path.ends_with(".cnf") || path.ends_with(".icnf") || path.ends_with(".dimacs");
}

bool can_be_read_back(const std::string& path) {
  return !OutputFile::is_standard_output(path) && identity_of(path, -1);
}

}  // namespace

TemporaryFolder::TemporaryFolder()
    : path_(std::filesystem::temp_directory_path() / "orbical-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot create '" + path_ + "'");
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Outputs::Outputs(const Arguments& arguments) {
  const std::optional<Identity> input = identity_of(arguments.input, STDIN_FILENO);
  std::set<Identity> written;
  const auto open = [&](std::optional<OutputFile>& file, const std::string& path,
                        bool holds_formula) {
    if (path.empty()) return;
    const bool standard = OutputFile::is_standard_output(path);
    const std::optional<Identity> existing = standard ? std::nullopt : identity_of(path, -1);
    if (existing && !arguments.force &&
        (existing == input || (!holds_formula && is_named_like_a_formula(path)))) {
      throw UsageError("will not overwrite " +
                       std::string(existing == input ? "the input" : "the formula") + " '" + path +
                       "' (-f allows it)");
    }
    file.emplace(path);
    const std::optional<Identity> opened = standard ? std::nullopt : identity_of(path, -1);
    const bool clash = standard && &file != &result && std::exchange(occupy_standard_output, true);
    if (clash || (opened && !written.insert(*opened).second)) {
      throw UsageError("two outputs would go to '" + path + "'");
    }
  };
  open(proof, arguments.proof, false);
  open(result, arguments.result, false);
  open(preprocessed, arguments.preprocessed, true);
  open(clean_copy, arguments.clean_copy, true);
  open(statistics, arguments.statistics, false);
  open(symmetries, arguments.symmetries, false);

  if (!arguments.check) return;
  for (const auto& [file, name] :
       {std::pair(&proof, "proof.pbp"), std::pair(&clean_copy, "input.cnf")}) {
    if (*file && !can_be_read_back((*file)->path())) {
      throw UsageError("--check cannot read '" + (*file)->path() +
                       "' back: it is not a regular file");
    }
    if (*file) continue;
    if (!temporary) temporary.emplace();
    file->emplace(temporary->file(name));
  }
}

void Outputs::remove_leftovers() const noexcept {
  for (const auto* file : {&proof, &result, &preprocessed, &clean_copy, &statistics, &symmetries}) {
    if (!*file) continue;
    (*file)->remove_if_unused();
    if (is_temporary(**file)) unlink((*file)->path().c_str());
  }
  if (temporary) rmdir(temporary->path().c_str());
}

const OutputFile* Outputs::unfinished_formula() const noexcept {
  for (const auto* file : {&clean_copy, &preprocessed}) {
    if (*file && !(*file)->is_closed() && !is_temporary(**file)) return &**file;
  }
  return nullptr;
}

}  // namespace orbical
