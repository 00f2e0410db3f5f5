#pragma once

#include <variant>

#include "solver/input/complaints.hpp"
#include "solver/input/dimacs_reader.hpp"
#include "solver/input/linear_input.hpp"

namespace orbical {

struct ReadingOptions {
  Strictness strictness = Strictness::kNormal;
  /// Without one, the content decides.
  std::optional<InputFormat> format = {};
  /// With kRead, for a list, every declared variable of a WCNF file is one of the problem.
  ShowLines show_lines = ShowLines::kSkip;
};

using Input = std::variant<Dimacs, LinearInput>;

/// Reads any supported format, compression and encoding. Throws ParseError, of which
/// UnsupportedInput is a kind, and Interrupted on request.
Input read_input(std::unique_ptr<ByteSource> source, const std::string& name,
                 const ReadingOptions& options = {},
                 const std::function<bool()>& stop_requested = {});

}  // namespace orbical
