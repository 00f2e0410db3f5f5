#include "proof/bounds_proof.hpp"

#include "proof/proof.hpp"

namespace orbical {

BoundsProof::BoundsProof(OutputFile& out, const LinearProblem& problem)
    : problem_(problem), start_{Logger(out, {problem.max_var(), problem.max_var()}), nullptr} {
  if (!problem.names.empty()) start_.log.use(names_.emplace(problem.names));
  start_.log.implicit(problem.size() + 1);
}

/// An empty list of literals is no solution to the checker, and one of any variable is.
void BoundsProof::write_model(const std::vector<bool>& model) {
  if (problem_.max_var() == 0) start_.log << ' ' << Lit(1);
  for (Var var = 1; var <= problem_.max_var(); ++var) start_.log << ' ' << Lit(var, !model[var]);
}

void BoundsProof::conclude(const Ending& ending) {
  Logger& log = start_.log;
  const bool has_objective = problem_.objective().has_value();
  log << Proof::kHeader << "f " << problem_.size() << ";\n";
  if (ending.model != nullptr && has_objective) {
    log << "soli";
    write_model(*ending.model);
  } else {
    log << "rup >= 0 : ~";
  }
  log.end_rule();
  auto line = static_cast<std::uint64_t>(ending.line);
  if (ending.branch != nullptr) line += ending.branch->move_into_proof(ending.insert);
  log << "output NONE;\nconclusion ";
  const bool lists_model = ending.model != nullptr && (has_objective || problem_.max_var() > 0);
  if (has_objective) {
    log << "BOUNDS " << (ending.lower ? to_decimal(*ending.lower) : "INF") << " : " << line << ' '
        << (ending.model != nullptr ? to_decimal(ending.cost) : "INF");
  } else if (!ending.lower) {
    log << "UNSAT : " << line;
  } else {
    log << (lists_model ? "SAT" : "NONE");
  }
  if (lists_model) {
    log << " :";
    write_model(*ending.model);
  }
  log << ";\nend pseudo-Boolean proof;\n";
  log.out().close();
}

NormalFormProof::NormalFormProof(Logger& log, const NormalForm& normal, const OrderOptions& options,
                                 bool replaces)
    : steps_(log, IdRange(1), normal.counts.size(), options) {
  std::vector<ConstraintId> originals;
  std::vector<ConstraintId> copies;
  const auto derive = [&](const NormalForm::Origin& origin) {
    const ConstraintId original = IdRange(1)[origin.index];
    if (origin.divisor == 0) return original;
    originals.push_back(original);
    return copies.emplace_back(
        as_id(steps_.deriver().sum({{as_line(original)}}, {origin.divisor, true})));
  };
  for (ClauseName name = 0; name < normal.counts.size(); ++name) {
    const ConstraintId id = derive(normal.origins[name]);
    if (id != IdRange(1)[name]) steps_.stand_in(name, id);
  }
  for (const NormalForm::Oversized& constraint : normal.oversized)
    oversized_.push_back(as_line(derive(constraint.origin)));
  // The stage deletes only from the core.
  log.move_to_core(copies);
  if (replaces) log.delete_core(originals);
}

}  // namespace orbical
