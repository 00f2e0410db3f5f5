#include "proof/proof.hpp"

#include <array>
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

void Proof::hold_search_in(Spool& spool) {
  search_.emplace(held_log_.emplace(Logger::after(log_.last_id(), spool.text(), log_.names())));
}

void Proof::release_search(Spool& spool, const OrderedTable& table,
                           std::span<const FoundClause> found) {
  const ConstraintId last_of_stage = log_.last_id();
  // Then the stage had the contradiction.
  if (search().contradiction() <= last_of_stage) return;
  derive_found_clauses(log_, table, found, "c");
  inserted_ = log_.constraints_after(last_of_stage);
  spool.move_into(log_.out());
}

void Proof::conclude_with(const Formula& clauses,
                          const std::function<ConstraintId(ClauseIndex)>& id_of,
                          const OrderedTable& table, std::span<const FoundClause> found) {
  if (!found.empty()) derive_found_clauses(log_, table, found, "c");
  for (ClauseIndex at = 0; at < clauses.size(); ++at) log_.rup(clauses[at], std::array{id_of(at)});
  for (std::size_t at = 0; at < found.size(); ++at) {
    (log_ << "rup").clause(found[at].clause) << " : ~ " << SearchProof::label(at);
    log_.derive();
  }
  conclude_nothing();
}

void Proof::conclude_unsatisfiable() {
  const ConstraintId contradiction = search().contradiction();
  if (contradiction == ConstraintId::kNone) {
    throw std::logic_error("internal error: the solver reported no empty clause");
  }
  log_ << "output NONE;\nconclusion UNSAT : "
       << static_cast<std::uint64_t>(contradiction) + inserted_ << ";\nend pseudo-Boolean proof;\n";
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
