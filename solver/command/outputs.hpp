#pragma once

#include <optional>

#include "proof/text/output_file.hpp"
#include "solver/command/arguments.hpp"

namespace orbical {

/// A private folder that is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::string file(const std::string& name) const { return path_ + '/' + name; }

 private:
  std::string path_;
};

/// The files that a run writes. All are opened at the start, so that a bad path costs no work, and
/// none loses its contents before it is written. --check adds temporary ones where it needs them.
struct Outputs {
  /// Throws UsageError where a file would destroy the input, a formula or another output.
  explicit Outputs(const Arguments& arguments);

  std::optional<TemporaryFolder> temporary;
  std::optional<OutputFile> proof;
  std::optional<OutputFile> result;
  std::optional<OutputFile> preprocessed;
  std::optional<OutputFile> clean_copy;
  std::optional<OutputFile> statistics;
  std::optional<OutputFile> symmetries;
  /// Some file other than the result goes to the standard output, so comments must stay out.
  bool occupy_standard_output = false;
};

inline OutputFile* pointer_to(std::optional<OutputFile>& file) { return file ? &*file : nullptr; }

}  // namespace orbical
