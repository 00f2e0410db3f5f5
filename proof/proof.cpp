#include "proof/proof.hpp"

#include <stdexcept>

namespace orbical {

Proof::Proof(OutputFile& out, const Formula& input, Var declared_variables,
             const OrderOptions& options)
    : log_(out, {input.max_var(), declared_variables}),
      steps_(log_, begin(log_, input.size()), input.size(), options) {}

IdRange Proof::begin(Logger& log, ClauseIndex clauses) {
  log << kHeader << "f " << clauses;
  log.end_rule();
  return log.implicit(clauses);
}

SearchProof& Proof::search() { return search_ ? *search_ : search_.emplace(log_); }

void Proof::conclude_unsatisfiable() {
  const ConstraintId contradiction = search().contradiction();
  if (contradiction == ConstraintId::kNone) {
    throw std::logic_error("internal error: the solver reported no empty clause");
  }
  log_ << "output NONE;\nconclusion UNSAT : " << contradiction << ";\nend pseudo-Boolean proof;\n";
  log_.out().close();
}

void Proof::conclude_satisfiable(const std::vector<bool>& model) {
  // An empty model is a syntax error.
  if (model.size() <= 1) return conclude_nothing();
  log_ << "output NONE;\nconclusion SAT :";
  for (Var var = 1; var < model.size(); ++var) log_ << ' ' << Lit(var, !model[var]);
  log_ << ";\nend pseudo-Boolean proof;\n";
  log_.out().close();
}

void Proof::conclude_nothing() {
  log_ << kOpenEnding;
  log_.out().close();
}

}  // namespace orbical
