#pragma once

#include <optional>
#include <vector>

#include "proof/cube_proof.hpp"
#include "proof/table/found_clauses.hpp"
#include "solver/parallel/folder/sealed_file.hpp"

namespace orbical {

struct Part {
  std::vector<Cube> cubes;
  /// The parts that it was split into, if it was. It has no cubes then.
  std::size_t first_heir = 0;
  std::size_t heirs = 0;
};

/// What split.json says. docs/parallel.md defines the format.
struct Manifest {
  /// Only a split with a table has the later format, so that older releases can work on the rest.
  static constexpr int kFormat = 1;
  static constexpr int kFormatWithTable = 2;

  Digest input;
  Digest stage;
  Digest clauses;
  Digest ids;
  VariableNames names;
  ConstraintId last_id = ConstraintId::kNone;
  std::vector<Var> released;
  /// The split itself refuted the input, and the stage's file is the whole proof.
  bool refuted = false;
  std::vector<Part> parts;
  std::optional<OrderedTable> table = std::nullopt;

  /// The hash of all that a part's text depends on.
  std::uint64_t task(std::size_t part) const;
};

std::string text_of(const Manifest& manifest);
/// Throws DamagedFile, also if the cubes leave a gap.
Manifest read_manifest(const std::filesystem::path& path);

}  // namespace orbical
