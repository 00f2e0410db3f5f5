// Solves random symmetric formulas under random options. Each answer is compared with
// --symmetry=off, and each proof and model is checked. Every other case is also solved in pieces,
// on threads or from a folder, and every fourth adds a list of classes. A failing case is shrunk
// and printed. A run of some hundred cases also fails if it never reaches one of the rules.
// With "weights", the cases are problems with weighted constraints and an objective.

#include <iostream>
#include <map>

#include "tests/support/class_oracle.hpp"
#include "tests/support/irregular_cases.hpp"
#include "tests/support/linear_oracle.hpp"
#include "tests/support/parallel_oracle.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/shrink.hpp"
#include "tests/support/sum_cases.hpp"
#include "tests/support/table_cases.hpp"

namespace {

using namespace orbical;
using namespace orbical::test;
using Clauses = std::vector<std::vector<int>>;

Answer plain_answer(const Formula& formula) {
  const Options options;
  Statistics statistics;
  return Attempt({formula, formula.max_var()}, options, Attempt::Writes::kDirectly, statistics)
      .search(-1, [](std::uint64_t) { return false; });
}

struct Case {
  std::string options;
  std::optional<Way> way;
  /// A small formula would be answered long before the scout had earned a turn.
  bool is_of_relaxed_track = false;
};

std::string fault_of(const Formula& formula, const Case& run, Statistics& statistics,
                     std::size_t& cubes) try {
  const Solved solved(formula, run.options,
                      run.is_of_relaxed_track ? relaxed_track_first : lineup_to_solve);
  statistics = solved.statistics();
  if (solved.answer() != plain_answer(formula)) return "the answers differ";
  if (std::string fault = solved.fault(); !fault.empty() || !run.way) return fault;
  const SolvedInPieces pieces = solve_in_pieces(formula, run.options, *run.way);
  cubes = pieces.cubes;
  const std::string fault = pieces.answer != solved.answer() ? "the answers differ" : pieces.fault;
  return fault.empty() ? "" : describe(*run.way) + ": " + fault;
} catch (const std::exception& error) {
  return error.what();
}

Formula smallest_failing(const Formula& formula, const Case& run) {
  Clauses clauses(formula.size());
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    for (const Lit lit : formula[index]) clauses[index].push_back(lit.dimacs());
  }
  Statistics unused;
  std::size_t cubes = 0;
  return formula_of(shrunk(clauses, [&](const Clauses& rest) {
    return !fault_of(formula_of(rest), run, unused, cubes).empty();
  }));
}

/// Adds 1 for each rule that the case has reached, and 0 for the others.
void count_rules(const Statistics& statistics, std::size_t cubes,
                 std::map<std::string, std::uint64_t>& reached) {
  const StageFigures& stage = statistics.breaking;
  const bool is_refuted = statistics.answer == Answer::kUnsatisfiable;
  const bool has_found = is_refuted && statistics.found_clauses > 0;
  const bool is_pruned = stage.twins + stage.redundant_clauses > 0;
  const auto count = [&](const char* rule, bool is_used) { reached[rule] += is_used ? 1 : 0; };
  count("refuted", is_refuted);
  count("counting", statistics.reason().has_value());
  constexpr std::array kFixings{"negation fixing", "orbitopal fixing", "clausal fixing",
                                "stabiliser chain"};
  for (std::size_t rule = 0; rule < kFixings.size(); ++rule)
    count(kFixings.at(rule), stage.fixed.at(rule) > 0);
  count("lex-leader clauses", stage.lex_clauses > 0);
  count("lifting", stage.lifted.encodings() > 0);
  count("joined clauses", stage.links > 0);
  count("twins or redundant clauses", is_pruned);
  count("cubes", cubes > 1);
  count("clauses set aside, and a refutation", statistics.set_aside.answered && is_refuted);
  count("clauses set aside, and a model", statistics.set_aside.answered && !is_refuted);
  count("a table", stage.table.is_checked);
  count("a table after fixing",
        stage.table.is_checked && stage.added_clauses() > stage.lex_clauses);
  count("a table after twins", stage.table.is_checked && is_pruned);
  count("a table in cubes", stage.table.is_checked && cubes > 1);
  count("found clauses in a proof", has_found);
  count("found clauses after lifting", has_found && stage.lifted.encodings() > 0);
}

using Reached = std::map<std::string, std::uint64_t>;

/// These two return whether the case of this seed passes, and print it if not.
bool try_weights(std::int64_t seed, Reached& reached) {
  Random random(seed);
  const LinearCase run = random_linear_case(random);
  const auto [bounds, statistics, fault] = optimise(run);
  if (!fault.empty()) {
    std::cerr << fault << '\n';
    std::cout << "* seed " << seed << '\n' << describe_failure(run);
    return false;
  }
  const StageFigures& stage = statistics.breaking;
  const bool is_optimal = bounds.answer == Answer::kOptimal;
  const bool is_staged = is_optimal && statistics.source != Source::kUnbroken;
  const auto count = [&](const char* rule, bool is_used) { reached[rule] += is_used ? 1 : 0; };
  count("no solution", bounds.answer == Answer::kUnsatisfiable);
  count("a solution and a gap",
        bounds.answer == Answer::kSatisfiable && bounds.lower < bounds.cost);
  count("an optimum from above", is_optimal && statistics.source == Source::kUnbroken);
  count("an optimum after several cores", is_optimal && statistics.bounds->cores > 2);
  count("an optimum by fractions", is_optimal && statistics.source == Source::kCounting);
  count("an optimum after fixing", is_staged && stage.added_clauses() > stage.lex_clauses);
  count("an optimum after lex-leader clauses", is_staged && stage.lex_clauses > 0);
  count("an optimum with found clauses",
        statistics.source == Source::kTable && statistics.found_clauses > 0);
  return true;
}

bool try_clauses(std::int64_t seed, Reached& reached) {
  Random random(seed);
  const bool is_of_table = seed % 5 == 0;
  const bool is_irregular = seed % 5 == 1;
  const Formula formula = is_of_table      ? table_among_others(random)
                          : is_irregular   ? irregular_formula(random)
                          : seed % 15 == 2 ? weighted_sum_formula(random)
                                           : any_formula(random);
  Case run{random_options(random), std::nullopt, is_irregular};
  if (is_irregular) run.options += "--symmetry-effort=1";
  // On a small table, long lex-leader clauses leave the check nothing to find.
  if (is_of_table) {
    run.options += "--symmetry=dynamic --counting=off --symmetry-effort=1 --symmetry-delay=0";
    if (!random.one_in(3)) run.options += " --symmetry-length=1";
  }
  if (seed % 2 == 1) run.way = random_way(random);
  std::size_t cubes = 0;
  Statistics statistics;
  const std::string fault = fault_of(formula, run, statistics, cubes);
  if (!fault.empty()) {
    std::cout << "c seed " << seed << ", options " << run.options << '\n'
              << dimacs_of(smallest_failing(formula, run));
    std::cerr << fault << '\n';
    return false;
  }
  count_rules(statistics, cubes, reached);
  if (seed % 4 != 0) return true;
  const ClassCase classes = random_class_case(random);
  if (const std::string wrong = class_fault(classes); !wrong.empty()) {
    std::cout << "c seed " << seed << ", " << describe(classes) << dimacs_of(classes.formula);
    std::cerr << wrong << '\n';
    return false;
  }
  ++reached["lists of classes"];
  return true;
}

int fuzz(std::int64_t first_seed, std::int64_t cases, bool (*passes)(std::int64_t, Reached&)) {
  constexpr std::int64_t kCasesToReachAll = 300;
  Reached reached;
  for (std::int64_t seed = first_seed; seed < first_seed + cases; ++seed) {
    if (!passes(seed, reached)) return 1;
  }
  std::cout << cases << " cases agree\n";
  int exit_code = 0;
  for (const auto& [rule, uses] : reached) {
    std::cout << "  " << rule << ": " << uses << '\n';
    if (uses > 0 || cases < kCasesToReachAll) continue;
    std::cerr << "no case has reached this: " << rule << '\n';
    exit_code = 1;
  }
  return exit_code;
}

}  // namespace

int main(int argc, char** argv) try {
  const bool has_weights = argc == 4 && std::string_view(argv[3]) == "weights";
  if (argc != 3 && !has_weights)
    throw UsageError("usage: fuzz-differential FIRST_SEED CASES [weights]");
  return fuzz(OptionValue("FIRST_SEED", argv[1]).integer(0, INT32_MAX),
              OptionValue("CASES", argv[2]).integer(1, INT32_MAX),
              has_weights ? try_weights : try_clauses);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
