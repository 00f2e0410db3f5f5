#pragma once

#include "solver/parallel/proof_in_pieces.hpp"

namespace orbical {

enum class CheckScope : std::uint8_t {
  kPieces,
  kStageAndPieces,
  /// With the cover, which shows that the input has no model.
  kEverything,
};

/// Runs up to `threads` VeriPBs at a time, on the proofs of proof/piece_proofs.hpp. Returns false
/// if a stop came first. Throws, with VeriPB's own words, if it rejects one, and NeedsOnePass if
/// one gets no verdict, as when memory or the disk is short.
bool check_pieces(const std::string& veripb, const ProofInPieces& proof, CheckScope scope,
                  std::size_t threads, const std::function<bool()>& should_stop);

}  // namespace orbical
