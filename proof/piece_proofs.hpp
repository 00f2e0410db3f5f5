#pragma once

// A refutation by cubes, as proofs that can be checked side by side. With S for the staged formula
// and the found clauses:
//
//   the stage's proof   if the input has a model, then so has S
//   a piece's proof     S has no model in one of the piece's cubes
//   the cover's proof   every assignment is in a cube of some piece
//
// A piece's cubes stand in its formula, so the three add up whatever rules their texts use. No text
// is believed: one that is wrong, or is cut in the wrong place, gives a proof that is rejected.

#include <functional>
#include <stdexcept>
#include <string>

#include "proof/cube_proof.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical {

/// Gives some text to its argument, a bit at a time.
using ProofText = std::function<void(const std::function<void(std::string_view)>&)>;

/// A fragment: what one thread or one part has written.
struct ProofPiece {
  ProofText text;
  /// Its last constraints refute these, in this order.
  std::vector<Cube> cubes;
};

/// The proof may well be right, but it has to be checked in one pass. The text says why.
struct NeedsOnePass : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Its functions may run at the same time. They close their files, and throw NeedsOnePass.
class PieceProofs {
 public:
  /// The stage is said to derive each clause under its id. The clauses must outlive it.
  PieceProofs(const Formula& clauses, std::span<const ConstraintId> ids, VariableNames names,
              bool has_table);

  /// A proof for the input that concludes nothing. It ends with the constraints of S, each as a
  /// rule of its own.
  void write_stage(const ProofText& stage, std::span<const ProofPiece> pieces,
                   OutputFile& proof) const;
  /// A formula in OPB, and its refutation.
  void write_pieces(std::span<const ProofPiece> pieces, OutputFile& formula,
                    OutputFile& proof) const;
  /// The same.
  void write_cover(std::span<const ProofPiece> pieces, OutputFile& formula,
                   OutputFile& proof) const;

 private:
  struct Staged {
    ConstraintId id;
    ClauseIndex clause;
  };

  /// Calls back once for each id, in rising order, with its clauses.
  void for_each_id(const std::function<void(std::span<const Staged>)>& take) const;
  void write_constraint(Logger& log, std::span<const Staged> of_one_id) const;

  const Formula& clauses_;
  /// By id.
  std::vector<Staged> staged_;
  VariableNames names_;
  bool has_table_;
};

}  // namespace orbical
