#pragma once

#include <list>
#include <optional>

#include "proof/text/output_file.hpp"
#include "solver/command/arguments.hpp"
#include "solver/command/temporary.hpp"

namespace orbical {

/// The files that a run writes. All are opened at the start, so that a bad path costs no work, and
/// none loses its contents before it is written. --check adds temporary ones where it needs them.
struct Outputs {
  /// Throws UsageError where a file would destroy the input, a formula or another output.
  explicit Outputs(const Arguments& arguments);

  /// What the destructor would remove, for a signal handler that is about to end the process.
  void remove_leftovers() const noexcept;
  /// The formula that the user asked for and has not got whole, if any.
  const OutputFile* unfinished_formula() const noexcept;
  /// Throws if there is one.
  void require_finished_formulas() const;
  bool is_temporary(const OutputFile& file) const noexcept;

  std::list<TemporaryFile> temporaries;
  std::optional<OutputFile> proof;
  std::optional<OutputFile> result;
  std::optional<OutputFile> preprocessed;
  std::optional<OutputFile> clean_copy;
  std::optional<OutputFile> statistics;
  std::optional<OutputFile> symmetries;
  /// Some file other than the result goes to the standard output, so nothing else may.
  bool occupy_standard_output = false;
};

inline OutputFile* pointer_to(std::optional<OutputFile>& file) { return file ? &*file : nullptr; }

}  // namespace orbical
