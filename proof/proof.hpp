#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "proof/search_proof.hpp"
#include "proof/step_proof.hpp"
#include "proof/table/found_clauses.hpp"
#include "proof/text/spool.hpp"

namespace orbical {

/// One VeriPB 3.0 proof of a whole run. Each conclude function closes the file, and throws if any
/// write has failed.
class Proof {
 public:
  static constexpr std::string_view kHeader = "pseudo-Boolean proof version 3.0\n";
  static constexpr std::string_view kOpenEnding =
      "output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n";

  Proof(OutputFile& out, const Formula& input, Var declared_variables, const OrderOptions& options);

  /// `out` must hold the text so far.
  void continue_in(OutputFile& out) { log_.continue_in(out); }

  StepProof& steps() { return steps_; }
  /// No step may follow the first call.
  SearchProof& search();
  /// Before search(), for one with a table. Its text waits in the spool, as the clauses that the
  /// check finds are derived in batches, and must come first.
  void hold_search_in(Spool& spool);
  /// Once that search has ended: writes those derivations, and then its text.
  void release_search(Spool& spool, const OrderedTable& table, std::span<const FoundClause> found);
  ConstraintId last_id() const { return log_.last_id(); }

  /// In place of a search: derives the found clauses, and ends with these clauses and then the
  /// found ones, each as a rule of its own. read_breaking_proof takes them from there.
  void conclude_with(const Formula& clauses, const std::function<ConstraintId(ClauseIndex)>& id_of,
                     const OrderedTable& table, std::span<const FoundClause> found);
  void conclude_unsatisfiable();
  /// By variable, from 1.
  void conclude_satisfiable(const std::vector<bool>& model);
  void conclude_nothing();

 private:
  static IdRange begin(Logger& log, ClauseIndex clauses);

  Logger log_;
  StepProof steps_;
  std::optional<Logger> held_log_;
  std::optional<SearchProof> search_;
  /// The constraints that have been put before the search's own.
  std::uint64_t inserted_ = 0;
};

}  // namespace orbical
