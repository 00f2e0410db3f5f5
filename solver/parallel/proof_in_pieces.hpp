#pragma once

#include "proof/piece_proofs.hpp"
#include "solver/engine/staged_formula.hpp"

namespace orbical {

/// A refutation by cubes, or some of one, as its check needs it.
struct ProofInPieces {
  struct Label {
    /// That of its thread or part.
    std::size_t number = 0;
    std::uint64_t bytes = 0;
    /// VeriPB has accepted it before.
    bool is_checked = false;
  };

  /// In DIMACS.
  ProofText input;
  ProofText stage;
  const StagedFormula& staged;
  /// "thread" or "part".
  std::string kind;
  std::vector<ProofPiece> pieces = {};
  /// One for each piece.
  std::vector<Label> labels = {};
};

/// Those bytes of what the file holds, which may be an archive.
ProofText text_in_file(const std::string& path, std::uint64_t begin = 0,
                       std::uint64_t end = UINT64_MAX);

}  // namespace orbical
