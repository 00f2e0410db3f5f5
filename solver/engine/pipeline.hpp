#pragma once

#include <optional>

#include "proof/proof.hpp"
#include "solver/engine/options.hpp"
#include "solver/engine/statistics.hpp"

namespace orbical {

struct Problem {
  const Formula& formula;
  /// At least the formula's highest variable.
  Var variables;
  /// None for a run without a proof.
  OutputFile* proof = nullptr;
  ProofFormat format = ProofFormat::kVeriPb;
};

/// One formula, from the symmetry stage to the answer and its proof. Call break_symmetries at most
/// once, then search as often as wanted, then conclude.
class Pipeline {
 public:
  /// All that the arguments refer to must outlive it.
  Pipeline(const Problem& problem, const Options& options, BreakingHooks hooks,
           Statistics& statistics);

  void break_symmetries();
  bool uses_symmetry() const { return uses_symmetry_; }
  /// The formula that the search would get.
  void write_formula(OutputFile& out);
  /// A satisfiable answer comes with a model that has been checked against the input.
  Answer search(std::int64_t conflicts);
  /// Ends the proof. Throws if it could not be written.
  void conclude(Answer answer);

  bool interrupted() const { return interrupted_; }
  const Model& model() const { return model_; }
  std::uint64_t learned_clauses() const { return solver_ ? solver_->learned_clauses() : 0; }

 private:
  bool should_stop();
  void note_group(const Group& group);
  void load();

  Problem problem_;
  const Options& options_;
  BreakingHooks hooks_;
  Statistics& statistics_;
  std::optional<Proof> proof_;
  std::optional<WorkingFormula> broken_;
  std::optional<Cadical> solver_;
  bool uses_symmetry_ = false;
  bool interrupted_ = false;
  Model model_;
};

}  // namespace orbical
