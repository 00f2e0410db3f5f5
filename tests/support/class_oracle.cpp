#include "tests/support/class_oracle.hpp"

#include <set>

#include "solver/command/checker.hpp"
#include "solver/command/classes/certificate_check.hpp"
#include "tests/support/count_styles.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/table_cases.hpp"

namespace orbical::test {
namespace {

using Solution = std::vector<Lit>;

/// Each variable gets both values in turn, and a solver says whether a model is left.
void collect(Cadical& solver, std::span<const Var> shown, Solution& start,
             std::set<Solution>& all) {
  for (const Lit lit : start) solver.assume(lit);
  if (solver.solve(-1) != Answer::kSatisfiable) return;
  if (start.size() == shown.size()) {
    all.insert(start);
    return;
  }
  for (const bool negated : {false, true}) {
    start.emplace_back(shown[start.size()], negated);
    collect(solver, shown, start, all);
    start.pop_back();
  }
}

std::set<Solution> solutions_of(const Formula& formula, std::span<const Var> shown) {
  Cadical solver({});
  for (ClauseIndex index = 0; index < formula.size(); ++index) solver.add(formula[index]);
  std::set<Solution> all;
  Solution start;
  collect(solver, shown, start, all);
  return all;
}

std::vector<Solution> orbit_of(const Solution& start, const std::vector<Permutation>& generators) {
  std::vector<Solution> orbit{start};
  std::set<Solution> seen{start};
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const Permutation& generator : generators) {
      Solution image = orbit[next];
      for (Lit& lit : image) lit = generator(lit);
      std::ranges::sort(image);
      if (seen.insert(image).second) orbit.push_back(image);
    }
  }
  return orbit;
}

std::vector<Permutation> plant_table(Formula& formula, Random& random) {
  const std::vector<std::pair<TableKind, Var>> shapes{{TableKind::kGraph, 5},
                                                      {TableKind::kTournament, 5},
                                                      {TableKind::kDigraph, 4},
                                                      {TableKind::kHypergraph, 5},
                                                      {TableKind::kIncidenceMatrix, 3}};
  const auto [kind, points] = random.pick(shapes);
  const TableShape shape(kind, points, kind == TableKind::kIncidenceMatrix && random.one_in(2));
  formula = table_formula(shape, random);
  return shape.swaps;
}

std::vector<Permutation> plant_any_group(Formula& formula, Random& random) {
  const Var variables = random.between(1, 11);
  std::vector<Permutation> generators(random.between(1, 3));
  for (Permutation& generator : generators)
    generator = random_signed_permutation(variables, random);
  Formula seeds;
  for (std::uint32_t left = random.below(4); left > 0; --left) {
    for (std::uint32_t size = random.between(random.one_in(6) ? 1 : 2, 5); size > 0; --size) {
      const Var var = random.between(1, variables);
      seeds.add_literal(Lit(var, !random.one_in(3)));
    }
    seeds.end_clause();
  }
  formula = closure(seeds, generators);
  formula.raise_max_var(variables);
  // A closure that was cut short has lost the symmetry.
  return formula.size() < 3000 ? generators : std::vector<Permutation>();
}

/// A count in any style, maybe under a guard, beside variables that lifting could take for cells.
ClassCase case_with_count(Random& random) {
  ClassCase asked;
  Formula& formula = asked.formula;
  const Var inputs = random.between(3, 6);
  const Var own = inputs + 3;
  CountTask task{{}, random.below(3), random.between(2, inputs)};
  for (Var var = 1; var <= inputs; ++var) task.inputs.emplace_back(var);
  if (random.one_in(2)) task.guards = {Lit(own, random.one_in(2))};
  task.guards_counter = !random.one_in(3);
  formula.raise_max_var(own);
  random.pick(random.one_in(2) ? textbook_styles() : library_styles()).add(formula, task);
  for (std::uint32_t left = random.below(4); left > 0; --left) {
    for (std::uint32_t size = random.between(1, 3); size > 0; --size)
      formula.add_literal(Lit::from_code(random.between(2, 2 * own + 1)));
    formula.end_clause();
  }
  asked.request.variables = formula.max_var();
  asked.request.shown.emplace();
  for (Var var = 1; var <= own; ++var) {
    if (!random.one_in(8)) asked.request.shown->push_back(var);
  }
  if (formula.max_var() <= 16 && random.one_in(2)) asked.request.shown.reset();
  return asked;
}

}  // namespace

ClassCase random_class_case(Random& random) {
  if (random.one_in(3)) return case_with_count(random);
  constexpr Var kMostShown = 12;
  ClassCase asked;
  std::vector<Permutation> planted = random.one_in(2) ? plant_table(asked.formula, random)
                                                      : plant_any_group(asked.formula, random);
  ClassRequest& request = asked.request;
  request.variables = asked.formula.max_var();
  Var moved = 1;
  for (const Permutation& generator : planted) {
    if (!generator.is_identity()) moved = std::max(moved, generator.moves().back().var);
  }
  const bool is_encoded = request.variables > kMostShown;
  const bool is_partial = random.one_in(3);
  if (is_partial || is_encoded) {
    request.shown.emplace();
    for (Var var = 1; var <= (is_encoded ? moved : request.variables); ++var) {
      if (!is_partial || !random.one_in(3)) request.shown->push_back(var);
    }
  }
  if (!is_encoded && random.one_in(2)) {
    request.group = ClassRequest::Group::kGiven;
    // Products give groups such as the alternating ones, which no small graph has.
    const bool multiplies = random.one_in(2);
    for (std::size_t at = 0; at < planted.size(); ++at) {
      const Permutation generator =
          multiplies ? planted[at].then(random.pick(planted)) : planted[at];
      if (!random.one_in(5) && (!request.shown || keeps(generator, *request.shown)))
        request.generators.push_back({generator, "planted"});
    }
  }
  asked.options =
      random.pick<std::string>({"", "", "", "", "--symmetry=static", "--symmetry-length=1",
                                "--table-signs=rare-last", "--symmetry-effort=0.0000002"});
  asked.threads = random.one_in(4) ? 2 : 1;
  return asked;
}

std::string describe(const ClassCase& asked) {
  std::string text =
      "classes with " + asked.options + " --threads=" + std::to_string(asked.threads);
  if (asked.request.shown) {
    text += "\nc p show ";
    for (const Var var : *asked.request.shown) text += std::to_string(var) + ' ';
    text += '0';
  }
  if (asked.request.group == ClassRequest::Group::kGiven) text += "\nc the group's generators:";
  for (const auto& generator : asked.request.generators)
    text += "\nc " + generator.permutation.cycle_notation();
  return text + '\n';
}

std::string class_fault(const ClassCase& asked) try {
  const auto never = [] { return false; };
  Options options;
  apply_engine_options(asked.options, options);
  Dimacs input;
  input.formula = asked.formula;
  input.variables = asked.request.variables;
  const TemporaryFolder folder;
  CertificateWriter certificate({folder.path()}, input, options);
  Listing listing(
      input.formula,
      plan_classes(input.formula, asked.request, options.breaking, never, certificate.steps()),
      options, {asked.threads, true});
  const ClassPlan& plan = listing.plan();
  std::vector<Permutation> generators = plan.generators();
  if (asked.request.group == ClassRequest::Group::kGiven) {
    generators.clear();
    for (const auto& given : asked.request.generators) generators.push_back(given.permutation);
  }
  std::set<Solution> left = solutions_of(input.formula, plan.shown);
  const std::size_t solutions = left.size();
  while (const std::optional<ListedClass> listed = listing.next(never)) {
    certificate.add(*listed);
    const std::vector<Solution> orbit = orbit_of(listed->literals, generators);
    for (const Solution& member : orbit) {
      if (left.erase(member) == 0) return "a class comes twice, or holds what is no solution";
    }
    Natural order = listing.automorphisms_of(*listed);
    order *= static_cast<std::uint32_t>(orbit.size());
    if (order != plan.order().value()) return "a number of automorphisms is wrong";
  }
  if (!left.empty() || !listing.is_complete()) return "a class is missing";
  if (listing.models() != Natural(solutions)) return "the number of models is wrong";
  if (!asked.certifies) return "";
  certificate.finish(listing, never);
  static const std::string veripb = find_veripb();
  const CheckedList checked = check_certificate(certificate.paths(), input, veripb, false, never);
  if (checked.figures.models != std::to_string(solutions)) return "the check counts other models";
  return proof_fault(certificate.paths().input(), certificate.paths().breaking_proof(),
                     Answer::kUnknown, plan.figures.lifted.encodings() > 0);
} catch (const std::exception& error) {
  return error.what();
}

}  // namespace orbical::test
