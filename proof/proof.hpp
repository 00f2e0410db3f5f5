#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "proof/search_proof.hpp"
#include "proof/step_proof.hpp"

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
  ConstraintId last_id() const { return log_.last_id(); }

  void conclude_unsatisfiable();
  /// By variable, from 1.
  void conclude_satisfiable(const std::vector<bool>& model);
  void conclude_nothing();

 private:
  static IdRange begin(Logger& log, ClauseIndex clauses);

  Logger log_;
  StepProof steps_;
  std::optional<SearchProof> search_;
};

}  // namespace orbical
