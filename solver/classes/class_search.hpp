#pragma once

#include "solver/classes/ledger.hpp"
#include "solver/classes/solution_check.hpp"
#include "solver/engine/loading.hpp"
#include "solver/engine/options.hpp"
#include "solver/engine/table_watcher.hpp"
#include "symmetry/classes/class_stage.hpp"

namespace orbical {

/// Meets every model of the plan's formula in one sector, as far as the shown variables go, and
/// enters it in the ledger. It gives half of the sector up when another search is idle, and when
/// its clauses against the solutions so far would slow it down.
class ClassSearch final : public Watcher {
 public:
  /// All that the arguments refer to must outlive it.
  ClassSearch(const ClassPlan& plan, const Options& options, Sector sector, Ledger& ledger,
              SolutionCheck& check);

  enum class State : std::uint8_t { kPaused, kFinished, kAtLimit };
  /// `should_pause` hears of the work since its last call. `stop_requested` is for the steps that
  /// cannot pause, which throw Interrupted. After either, it can be called again.
  State advance(const std::function<bool(std::uint64_t work)>& should_pause,
                const std::function<bool()>& stop_requested);

  std::vector<Lit> variables() const override;
  std::uint64_t settle(std::uint64_t search_work) override;
  Clause object_to(Values values, bool is_model) override;

 private:
  bool load(const std::function<bool()>& should_end);
  void meet(Values values);
  bool meet_accepted_model();
  void account();
  bool is_due_to_split() const;
  void split();

  const ClassPlan& plan_;
  const Options& options_;
  Sector sector_;
  Ledger& ledger_;
  SolutionCheck& check_;
  const std::function<bool()>* stop_requested_ = nullptr;
  Budget budget_;
  std::optional<TableWatcher> table_;
  std::vector<Lit> objection_;
  Cadical solver_;
  /// None once the solver has all clauses.
  std::optional<Loading> loading_{std::in_place};
  std::uint64_t reported_conflicts_ = 0;
  std::uint64_t reported_found_ = 0;
  std::uint64_t conflicts_at_split_ = 0;
  std::size_t literals_at_split_ = 0;
};

}  // namespace orbical
