#pragma once

#include <optional>

#include "proof/proof.hpp"
#include "proof/text/spool.hpp"
#include "solver/engine/loading.hpp"
#include "solver/engine/options.hpp"
#include "solver/engine/staged_formula.hpp"
#include "solver/engine/statistics.hpp"
#include "solver/engine/table_watcher.hpp"

namespace orbical {

struct Problem {
  const Formula& formula;
  /// At least the formula's highest variable.
  Var variables;
  /// None for a run without a proof.
  OutputFile* proof = nullptr;
  ProofFormat format = ProofFormat::kVeriPb;
};

/// Hears of the work done since its last call, in the units of Budget. Returns true for a stop.
using WorkPoll = std::function<bool(std::uint64_t work)>;

/// One way to an answer, with a proof of its own: a search on the input, or on what one run of the
/// symmetry stage makes of it.
class Attempt {
 public:
  enum class Writes : bool { kDirectly, kToSpool };

  /// All that the arguments refer to must outlive it. It adds its time to the statistics.
  Attempt(const Problem& problem, const Options& options, Writes writes, Statistics& statistics);

  /// break_symmetries or a variant of it. It asks for a stop at the pace of a Budget.
  using Stage =
      std::function<StageResult(StepListener&, const std::function<bool()>& stop_requested)>;

  /// At most once, and before the search. It keeps the result's formula, and returns the rest.
  /// Throws Interrupted on a stop.
  StageResult run_stage(const Stage& stage, const WorkPoll& poll);
  /// Before the search. If not, that would get the input as it is.
  bool is_rewritten() const { return broken_.has_value(); }
  /// After run_stage.
  Source source() const { return table_ ? Source::kTable : Source::kBroken; }
  /// In place of run_stage, for steps that are known to lead to an answer.
  void rewrite(const std::function<WorkingFormula(StepListener&)>& steps);
  /// The formula that the search would get.
  void write_formula(OutputFile& out);
  /// The same for searches elsewhere, whose text follows this proof's. Its own cannot follow.
  StagedFormula hand_over();
  /// It can be called again after kUnknown. A satisfiable answer comes with a model that has been
  /// checked against the input.
  Answer search(std::int64_t conflicts, const WorkPoll& poll);
  /// The search found a model that the input does not share, as the stage had relaxed it too far.
  /// Then model() is that one.
  bool was_misled() const { return misled_; }
  const Model& model() const { return model_; }
  std::uint64_t conflicts() const { return solver_ ? solver_->learned_clauses() : 0; }

  bool spools_in_memory() const { return spool_ && spool_->is_in_memory(); }
  bool proof_failed() const {
    return (out_ != nullptr && out_->failed()) || (held_ && held_->text().failed());
  }
  std::uint64_t proof_bytes() const {
    return (out_ != nullptr ? out_->size() : 0) + (held_ ? held_->text().size() : 0);
  }
  /// Replaces what the problem's proof holds by this one, which is written there from now on.
  void take_over_proof();
  /// Takes the proof over, and ends it. Throws if it could not be written.
  void conclude(Answer answer, const Model& model);

 private:
  bool report(std::uint64_t work, const WorkPoll& poll);
  void create_solver();
  bool load(const WorkPoll& poll);
  Answer read_model(const WorkPoll& poll);

  Problem problem_;
  const Options& options_;
  Statistics& statistics_;
  CostClock clock_;
  std::optional<Spool> spool_;
  OutputFile* out_;
  std::optional<Proof> proof_;
  std::optional<WorkingFormula> broken_;
  std::vector<Var> released_;
  std::optional<OrderedTable> table_;
  std::optional<TableWatcher> watcher_;
  /// The text of a search with a table.
  std::optional<Spool> held_;
  std::uint64_t reported_found_ = 0;
  std::optional<Cadical> solver_;
  /// None once the solver has all constraints.
  std::optional<Loading> loading_{std::in_place};
  std::uint64_t bytes_after_stage_ = 0;
  std::uint64_t bytes_after_load_ = 0;
  Model model_;
  bool is_relaxed_ = false;
  bool misled_ = false;
};

}  // namespace orbical
