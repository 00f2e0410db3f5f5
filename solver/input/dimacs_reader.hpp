#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "solver/input/byte_source.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical {

enum class Strictness : std::uint8_t { kStrict, kNormal, kRelaxed };

/// The model counters' comments "c p show 1 2 0" and "c ind 1 2 0".
enum class ShowLines : bool { kSkip, kRead };

struct Dimacs {
  Formula formula;
  /// The header's count, or the highest variable if that is more.
  Var variables = 0;
  /// A "p inccnf" file, whose "a" lines are the cubes.
  bool incremental = false;
  Formula cubes;
  /// Sorted. None without such lines.
  std::optional<std::vector<Var>> shown;
  /// Each as "file:line: cause".
  std::vector<std::string> warnings;
  /// Each clause that does not end on the line after its predecessor's, with its line.
  std::vector<std::pair<ClauseIndex, std::uint64_t>> line_jumps;

  /// On which the clause ends.
  std::uint64_t line_of(ClauseIndex clause) const;
};

/// Its text is "file:line: cause".
struct ParseError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Reads a formula in any supported compression and encoding. Throws Interrupted on request.
Dimacs read_dimacs(std::unique_ptr<ByteSource> source, const std::string& name,
                   Strictness strictness, const std::function<bool()>& stop_requested = {},
                   ShowLines show_lines = ShowLines::kSkip);

}  // namespace orbical
