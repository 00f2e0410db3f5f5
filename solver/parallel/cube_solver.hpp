#pragma once

#include <optional>

#include "proof/cube_proof.hpp"
#include "solver/engine/loading.hpp"
#include "solver/engine/staged_formula.hpp"
#include "solver/engine/table_watcher.hpp"

namespace orbical {

/// One incremental solver, which keeps what it learns from cube to cube, and its fragment of proof.
class CubeSolver {
 public:
  /// All that the arguments refer to must outlive it. Without `out` there is no proof.
  CubeSolver(const StagedFormula& formula, const CadicalOptions& options, OutputFile* out);

  /// It can be called again after kUnknown.
  Answer solve(const Cube& cube, std::int64_t conflicts, const std::function<bool()>& should_end);
  /// After kUnsatisfiable: the beginning of the cube, as far as it was needed.
  const Cube& refuted() const { return refuted_; }
  /// After kSatisfiable.
  Model model() { return solver_.model(formula_.clauses.max_var()); }
  std::uint64_t conflicts() const { return solver_.learned_clauses(); }
  std::uint64_t take_work() { return solver_.take_work(); }
  std::uint64_t clauses_found() const { return watcher_ ? watcher_->clauses_found() : 0; }
  /// Ends the fragment, which refutes all that refuted() has been. With a table, the fragment
  /// begins with what this writes to `front`, where `stem` must begin no variable's name yet.
  Fragment finish(OutputFile& front, const std::string& stem);

 private:
  void record_refutation(const Cube& cube, ConstraintId before);

  const StagedFormula& formula_;
  std::optional<CubeProof> cubes_;
  std::optional<SearchProof> search_;
  std::optional<TableWatcher> watcher_;
  Cadical solver_;
  Loading loading_;
  Cube refuted_;
};

}  // namespace orbical
