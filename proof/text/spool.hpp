#pragma once

#include <cstdint>
#include <vector>

#include "proof/text/output_file.hpp"

namespace orbical {

/// Holds a proof that may never be needed. Its file has no name, so it cannot outlive the process.
class Spool {
 public:
  enum class Size : bool { kSmallForPipe, kLarge };

  /// For a regular file, it lies in that file's folder or else the temporary one. For a pipe,
  /// unless it is large, and where no folder will have it, it lies in memory.
  explicit Spool(const OutputFile& destination, Size size = Size::kSmallForPipe);

  OutputFile& text() { return text_; }
  const OutputFile& text() const { return text_; }
  bool is_in_memory() const { return in_memory_; }
  /// Says that the text so far ends between two rules.
  void mark();
  /// Appends all text, which must end between two rules, and gives up its space. `destination`
  /// is committed at marks only, so a forced end leaves it well-formed.
  void move_into(OutputFile& destination);

 private:
  int open_file(const OutputFile& destination, Size size);

  bool in_memory_ = false;
  int descriptor_;
  OutputFile text_;
  std::vector<std::uint64_t> marks_{0};
};

}  // namespace orbical
