#include "tests/support/parallel_oracle.hpp"

#include "solver/command/checker.hpp"
#include "solver/command/parallel_check.hpp"
#include "solver/parallel/folder/checked_parts.hpp"
#include "solver/parallel/folder/conquer.hpp"
#include "solver/parallel/folder/join.hpp"
#include "solver/parallel/folder/split.hpp"

namespace orbical::test {
namespace {

/// Throws if VeriPB does not accept them.
void require_accepted(const ProofInPieces& pieces) {
  static const std::string veripb = find_veripb();
  if (!check_pieces(veripb, pieces, CheckScope::kEverything, 1, [] { return false; }))
    throw std::logic_error("a check ended without a stop");
}

Model solve_on_threads(const Formula& formula, const Options& options, const Way& way,
                       const std::string& input, OutputFile& proof, SolvedInPieces& solved) {
  Statistics& statistics = solved.statistics;
  Opening opening({formula, formula.max_var(), &proof}, options, {}, statistics);
  solved.answer = opening.solve(way.threads);
  solved.cubes = opening.leaves().size();
  opening.conclude(solved.answer);
  if (const std::optional<ProofInPieces> pieces = opening.pieces(input)) require_accepted(*pieces);
  return opening.model();
}

Model solve_in_folder(const Formula& formula, const Options& options, const Way& way,
                      const FolderPaths& paths, OutputFile& proof, SolvedInPieces& solved) {
  const auto never = [] { return false; };
  Statistics& statistics = solved.statistics;
  Dimacs input;
  input.formula = formula;
  input.variables = formula.max_var();
  const bool open =
      write_split(paths, input, way.parts, options, {}, statistics) == Answer::kUnknown;
  for (const Part& part : read_manifest(paths.manifest()).parts) solved.cubes += part.cubes.size();
  if (open && way.heirs > 0) split_further(paths, 0, way.heirs, options, never);
  const SplitFolder folder(paths.root, never);
  for (std::size_t part = folder.manifest().parts.size(); part-- > 0;)
    conquer_part(folder, part, way.threads, options, {});
  Joined joined = join(folder, &proof);
  solved.answer = joined.answer;
  if (open && joined.answer == Answer::kUnsatisfiable) {
    const StagedFormula staged = folder.read_staged();
    require_accepted(pieces_of(folder, staged, false));
  }
  return std::move(joined.model);
}

}  // namespace

Way random_way(Random& random) {
  const std::vector<Way> ways{{2}, {3}, {7}, {1, 1}, {1, 3}, {1, 9}, {2, 2}, {1, 2, 3}};
  return random.pick(ways);
}

std::string describe(const Way& way) {
  return std::to_string(way.threads) + " threads, " + std::to_string(way.parts) + " parts, " +
         std::to_string(way.heirs) + " heirs";
}

SolvedInPieces solve_in_pieces(const Formula& formula, const std::string& options, const Way& way) {
  Options parsed;
  apply_engine_options("--symmetry-delay=0 " + options, parsed);
  const TemporaryFolder scratch;
  write_file(scratch.file("input.cnf"), dimacs_of(formula));
  OutputFile proof(scratch.file("proof.pbp"));
  SolvedInPieces solved;
  const Model model =
      way.parts == 0
          ? solve_on_threads(formula, parsed, way, scratch.file("input.cnf"), proof, solved)
          : solve_in_folder(formula, parsed, way, {scratch.file("split")}, proof, solved);
  const bool satisfiable = solved.answer == Answer::kSatisfiable;
  if (satisfiable) require_model(formula, model);
  solved.fault =
      proof_fault(scratch.file("input.cnf"), proof.path(),
                  satisfiable && formula.max_var() == 0 ? Answer::kUnknown : solved.answer,
                  solved.statistics.breaking.lifted.encodings() > 0 ||
                      solved.statistics.tally.has_value() || solved.statistics.set_aside.answered);
  return solved;
}

}  // namespace orbical::test
