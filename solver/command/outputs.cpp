#include "solver/command/outputs.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>
#include <utility>

#include "proof/text/compressor.hpp"
#include "proof/text/descriptor.hpp"
#include "solver/command/standard_streams.hpp"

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

bool holds_a_proof(const std::string& path) {
  constexpr std::string_view kStart = "pseudo-Boolean proof";
  std::string start(kStart.size(), ' ');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return start == kStart;
}

bool is_named_like_a_formula(std::string path) {
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::string_view name = Compressor::unpacked_name(path);
  constexpr std::array kEndings{".cnf", ".icnf", ".dimacs", ".opb", ".wcnf", ".knf"};
  return std::ranges::any_of(kEndings, [&](const char* ending) { return name.ends_with(ending); });
}

bool can_be_read_back(const std::string& path) {
  return !shared_descriptor(path) && identity_of(path, -1);
}

}  // namespace

Outputs::Outputs(const Arguments& arguments) {
  const std::optional<Identity> input = identity_of(arguments.input, STDIN_FILENO);
  std::set<Identity> written;
  const auto open = [&](std::optional<OutputFile>& file, const std::string& path,
                        bool holds_formula) {
    if (path.empty()) return;
    const std::optional<int> shared = shared_descriptor(path);
    if (shared && was_closed(*shared))
      throw UsageError("cannot write '" + path + "': that stream is closed");
    const bool standard = shared == STDOUT_FILENO;
    const std::optional<Identity> existing = standard ? std::nullopt : identity_of(path, -1);
    if (existing && !arguments.force &&
        (existing == input ||
         (!holds_formula && is_named_like_a_formula(path) && !holds_a_proof(path)))) {
      throw UsageError("will not overwrite " +
                       std::string(existing == input ? "the input" : "the formula") + " '" + path +
                       "' (-f allows it)");
    }
    file.emplace(path);
    if (!arguments.options.compress) file->keep_plain();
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

  if (arguments.classes.list_stands_alone() &&
      (!result || OutputFile::is_standard_output(arguments.result)) &&
      std::exchange(occupy_standard_output, true))
    throw UsageError("two outputs would go to the standard output");

  // A list has a certificate of several files.
  if (!arguments.check || arguments.classes.are_wanted()) return;
  for (auto* const file : {&proof, &clean_copy}) {
    if (*file && !can_be_read_back((*file)->path())) {
      throw UsageError("--check cannot read '" + (*file)->path() +
                       "' back: it is not a regular file");
    }
    if (*file) continue;
    const TemporaryFile& temporary = temporaries.emplace_back();
    file->emplace(temporary.path()).call_it(temporary.first_name());
  }
}

void Outputs::remove_leftovers() const noexcept {
  for (const auto* file : {&proof, &result, &preprocessed, &clean_copy, &statistics, &symmetries}) {
    if (*file) (*file)->remove_if_unused();
  }
  for (const TemporaryFile& temporary : temporaries) temporary.remove_name();
}

bool Outputs::is_temporary(const OutputFile& file) const noexcept {
  return std::ranges::any_of(
      temporaries, [&](const TemporaryFile& temporary) { return temporary.path() == file.path(); });
}

void Outputs::require_finished_formulas() const {
  // Exit code 0 is also that of a finished --preprocess, and an older file may be in its place.
  if (const OutputFile* const formula = unfinished_formula())
    throw std::runtime_error("stopped before writing all of " + formula->path());
}

const OutputFile* Outputs::unfinished_formula() const noexcept {
  for (const auto* file : {&clean_copy, &preprocessed}) {
    if (*file && !(*file)->is_closed() && !is_temporary(**file)) return &**file;
  }
  return nullptr;
}

}  // namespace orbical
