// Solves random symmetric formulas under random options. Each answer is compared with
// --symmetry=off, and each proof and model is checked. Every other case is also solved in pieces,
// on threads or from a folder. A failing case is shrunk and printed.

#include <iostream>

#include "tests/support/parallel_oracle.hpp"
#include "tests/support/random_cases.hpp"
#include "tests/support/shrink.hpp"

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
};

std::string fault_of(const Formula& formula, const Case& run, Statistics& statistics,
                     std::size_t& cubes) try {
  const Solved solved(formula, run.options);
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

int fuzz(std::int64_t first_seed, std::int64_t cases) {
  std::uint64_t refuted = 0;
  std::uint64_t joined = 0;
  std::uint64_t split = 0;
  std::uint64_t lifted = 0;
  std::uint64_t pruned = 0;
  std::uint64_t counted = 0;
  // For each fixing rule, and last for lex-leader clauses.
  std::array<std::uint64_t, 5> uses{};
  for (std::int64_t seed = first_seed; seed < first_seed + cases; ++seed) {
    Random random(seed);
    const Formula formula = any_formula(random);
    Case run{random_options(random), std::nullopt};
    if (seed % 2 == 1) run.way = random_way(random);
    std::size_t cubes = 0;
    Statistics statistics;
    const std::string fault = fault_of(formula, run, statistics, cubes);
    if (!fault.empty()) {
      std::cout << "c seed " << seed << ", options " << run.options << '\n'
                << dimacs_of(smallest_failing(formula, run));
      std::cerr << fault << '\n';
      return 1;
    }
    refuted += statistics.answer == Answer::kUnsatisfiable ? 1 : 0;
    for (std::size_t rule = 0; rule < 4; ++rule)
      uses.at(rule) += statistics.breaking.fixed.at(rule) > 0 ? 1 : 0;
    counted += statistics.reason() ? 1 : 0;
    lifted += statistics.breaking.lifted.encodings() > 0 ? 1 : 0;
    split += cubes > 1 ? 1 : 0;
    joined += statistics.breaking.links > 0 ? 1 : 0;
    pruned += statistics.breaking.twins + statistics.breaking.redundant_clauses > 0 ? 1 : 0;
    uses.back() += statistics.breaking.lex_clauses > 0 ? 1 : 0;
  }
  std::cout << cases << " cases agree: " << refuted << " refuted, " << counted
            << " by counting; fixing by negation " << uses[0] << ", orbitopal " << uses[1]
            << ", clausal " << uses[2] << ", stabiliser " << uses[3] << "; lex-leader " << uses[4]
            << "; lifted " << lifted << "; joined clauses " << joined
            << "; twins or redundant clauses " << pruned << "; split into cubes " << split << '\n';
  return 0;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw UsageError("usage: fuzz-differential FIRST_SEED CASES");
  return fuzz(OptionValue("FIRST_SEED", argv[1]).integer(0, INT32_MAX),
              OptionValue("CASES", argv[2]).integer(1, INT32_MAX));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
