#include "solver/command/classes/certificate.hpp"

#include <nlohmann/json.hpp>

#include "solver/command/classes/list_writer.hpp"
#include "solver/engine/attempt.hpp"
#include "solver/engine/dimacs_writer.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {

void CertificatePaths::require_vacant() const {
  namespace fs = std::filesystem;
  std::error_code unknown;
  if (fs::exists(root, unknown) &&
      !(fs::is_directory(root, unknown) && fs::is_empty(root, unknown)))
    throw UsageError("--certificate needs a new or empty folder, and '" + root.string() +
                     "' is neither");
}

void block(const Formula& solutions, Formula& formula) {
  for (ClauseIndex index = 0; index < solutions.size(); ++index) {
    for (const Lit lit : solutions[index]) formula.add_literal(~lit);
    formula.end_clause();
  }
}

CertificateWriter::CertificateWriter(CertificatePaths paths, const Dimacs& input,
                                     const Options& options)
    : paths_(std::move(paths)), options_(options) {
  paths_.require_vacant();
  if (std::error_code error; !std::filesystem::create_directories(paths_.root, error) && error)
    throw std::system_error(error, "cannot make '" + paths_.root.string() + "'");
  OutputFile copy(paths_.input());
  write_dimacs(input.formula, {input.variables, input.variables}, copy);
  proof_.emplace(breaking_.emplace(paths_.breaking_proof()), input.formula, input.variables,
                 options.order);
}

void CertificateWriter::write_lists(const ClassPlan& plan, const Evidence& evidence) {
  const auto write = [&](const std::string& path, const Formula& solutions) {
    OutputFile out(path);
    write_shown(plan.shown, out);
    for (ClauseIndex at = 0; at < solutions.size(); ++at) write_literals("v ", solutions[at], out);
    out.close();
  };
  write(paths_.classes(), classes_);
  write(paths_.repeats(), evidence.repeats);
  OutputFile group(paths_.group());
  for (const Permutation& generator : plan.generators())
    (group << generator.cycle_notation() << '\n').commit();
  group.close();
}

/// Returns the clauses that it ends with.
Formula CertificateWriter::end_breaking_proof(const ClassPlan& plan,
                                              std::vector<FoundClause>& found) {
  // The searches of different sectors find many clauses again.
  std::ranges::stable_sort(found, {}, &FoundClause::clause);
  const auto are_same = [](const FoundClause& a, const FoundClause& b) {
    return a.clause == b.clause;
  };
  found.erase(std::unique(found.begin(), found.end(), are_same), found.end());
  Formula clauses = plan.formula.constraints();
  const ClauseIndex constraints = clauses.size();
  for (const auto& unit : plan.formula.units()) clauses.add({unit.literal});
  const auto id_of = [&](ClauseIndex at) {
    return proof_->steps().id_of(at < constraints ? plan.formula.name_of(at)
                                                  : plan.formula.units()[at - constraints].name);
  };
  proof_->conclude_with(
      clauses, id_of, {plan.table.value_or(Table()), proof_->steps().shadow_covers_table()}, found);
  for (const FoundClause& one : found) clauses.add(one.clause);
  return clauses;
}

bool CertificateWriter::finish(Listing& listing, const std::function<bool()>& stop_requested) {
  const ClassPlan& plan = listing.plan();
  Evidence& evidence = listing.evidence();
  write_lists(plan, evidence);
  Formula rest = end_breaking_proof(plan, evidence.found);
  block(classes_, rest);
  block(evidence.repeats, rest);
  OutputFile formula(paths_.rest());
  write_dimacs(rest, {rest.max_var(), rest.max_var()}, formula);

  OutputFile refutation(paths_.rest_proof());
  Statistics unused;
  Attempt attempt({rest, rest.max_var(), &refutation}, options_, Attempt::Writes::kDirectly,
                  unused);
  const Answer answer = attempt.search(-1, [&](std::uint64_t) { return stop_requested(); });
  assert_invariant(answer != Answer::kSatisfiable, "a complete list leaves no solution");
  attempt.conclude(answer, {});
  if (answer == Answer::kUnknown) return false;

  const nlohmann::ordered_json manifest{
      {"format", CertificatePaths::kFormat},
      {"about", "a list of classes by orbical: see --check-certificate in its manual"},
      {"version", ORBICAL_VERSION},
      {"group", plan.group->chain() == nullptr ? "all" : "group.txt"},
      {"group_is_lower_bound", plan.is_lower_bound},
      {"lifted", plan.figures.lifted.encodings() > 0},
      {"effort", options_.breaking.effort}};
  OutputFile out(paths_.manifest());
  (out << manifest.dump(2) << '\n').close();
  return true;
}

}  // namespace orbical
