#pragma once

#include <map>
#include <span>
#include <vector>

#include "proof/text/logger.hpp"

namespace orbical {

/// The decisions on a path from the root of a binary tree, in that order.
using Cube = std::vector<Lit>;

inline bool starts_with(const Cube& cube, const Cube& prefix) {
  return prefix.size() <= cube.size() && std::equal(prefix.begin(), prefix.end(), cube.begin());
}

/// A piece of proof that can stand anywhere after the symmetry stage: it names its own constraints
/// by counting back, and deletes all but the last ones, which refute these cubes in this order.
struct Fragment {
  std::vector<Cube> cubes;
  /// How many it numbers, the deleted ones included.
  std::uint64_t constraints = 0;
};

/// Writes one fragment.
class CubeProof {
 public:
  CubeProof(OutputFile& out, VariableNames names, ConstraintId last_of_stage);

  Logger& log() { return log_; }
  /// The constraint implies the cube's negation.
  void add(const Cube& cube, ConstraintId id) { refuted_.emplace(cube, id); }
  /// For a fragment whose text has just been appended.
  void add(const Fragment& fragment);
  /// So many constraints are put before its text, and are part of the fragment.
  void begin_with(std::uint64_t constraints) { constraints_in_front_ = constraints; }
  /// The cubes so far must cover the targets. Nothing may be added afterwards.
  Fragment finish(std::vector<Cube> targets);
  /// The same, with those cubes as the targets.
  Fragment finish();
  /// In place of finish, where the text follows the stage's and the cubes cover everything. It ends
  /// the whole proof, and closes the file.
  void conclude_unsatisfiable();

 private:
  ConstraintId refute(Cube cube);
  ConstraintId merge(Cube& cube);
  ConstraintId negation(const Cube& cube, Logger::Hints hints);

  Logger log_;
  ConstraintId last_of_stage_;
  std::uint64_t constraints_in_front_ = 0;
  std::map<Cube, ConstraintId> refuted_;
};

/// Whether they are all the leaves of one tree, so that every assignment is in one of them.
bool covers_everything(std::vector<Cube> cubes);

}  // namespace orbical
