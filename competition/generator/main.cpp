#include <array>
#include <cstdio>

#include "competition/generator/counting_families.hpp"
#include "competition/generator/families.hpp"
#include "solver/engine/dimacs_writer.hpp"
#include "solver/engine/option_table.hpp"

namespace {

using namespace orbical;
using namespace orbical::generator;

/// Satisfiable pigeonhole formulas, no two alike.
Formula components(Var count) {
  constexpr Var kSmallest = 6;
  Formula formula;
  for (Var holes = kSmallest; count > 0; ++holes) {
    for (Var pigeons = kSmallest; pigeons <= holes && count > 0; ++pigeons, --count) {
      append_disjoint(formula, pigeonhole(pigeons, holes));
    }
  }
  return formula;
}

Formula copies(Var count) {
  Formula part;
  part.add({Lit(1), Lit(2), Lit(3)});
  part.add({~Lit(1), ~Lit(2)});
  part.add({~Lit(1), Lit(3)});
  Formula formula;
  for (; count > 0; --count) append_disjoint(formula, part);
  return formula;
}

struct Family {
  std::string_view name;
  std::string_view help;
  Formula (*make)(Var size, Random& random);
};

constexpr auto kFamilies = std::to_array<Family>({
    {"php", "N pigeons, N - 1 holes", [](Var n, Random&) { return pigeonhole(n, n - 1); }},
    {"rphp", "N pigeons, 2N resting places",
     [](Var n, Random&) { return relativised_pigeonhole(n); }},
    {"clqcl", "N vertices, a 6-clique, 5 colours",
     [](Var n, Random&) { return clique_colouring(n, 6, 5); }},
    {"count", "N elements in triples", [](Var n, Random&) { return counting(n, 3); }},
    {"tseitin", "an N x N grid, odd charge", [](Var n, Random&) { return tseitin(grid(n), true); }},
    {"tseitin-even", "the same, satisfiable",
     [](Var n, Random&) { return tseitin(grid(n), false); }},
    {"tseitin-random", "a random graph on N vertices, odd charge",
     [](Var n, Random& random) { return tseitin(random_regular_graph(n, random), true); }},
    {"components", "N different symmetric components",
     [](Var n, Random&) { return components(n); }},
    {"copies", "N copies of three clauses: the order grows, a swap does not",
     [](Var n, Random&) { return copies(n); }},
    {"random", "random 3-SAT on N variables", random_formula},
    {"php-sparse", "N + 1 pigeons, N holes, 8 of them for each",
     [](Var n, Random& random) { return sparse_pigeons(n + 1, n, 8, random); }},
    {"board", "dominoes on an N x N board without two opposite corners",
     [](Var n, Random&) { return mutilated_board(n, true); }},
    {"matching", "a perfect matching in a random graph on N vertices",
     [](Var n, Random& random) { return perfect_matching(random_regular_graph(n, random)); }},
    {"staffing", "N + 1 shifts need two nurses each, and N nurses work twice",
     [](Var n, Random& random) { return staffing(n + 1, n, random); }},
    {"roster-short", "N tasks, a worker too few",
     [](Var n, Random& random) { return roster(n, -1, random); }},
    {"roster-tight", "N tasks, no worker to spare",
     [](Var n, Random& random) { return roster(n, 0, random); }},
});

int generate(std::span<const char* const> words) {
  const auto* const family =
      words.size() < 3 ? kFamilies.end() : std::ranges::find(kFamilies, words[1], &Family::name);
  if (family == kFamilies.end() || words.size() > 4) {
    std::string usage =
        "usage: orbical-generate FAMILY N [SEED]\nA seed also shuffles the formula.\n";
    for (const Family& known : kFamilies)
      usage += "  " + std::string(known.name) + ": " + std::string(known.help) + '\n';
    std::fputs(usage.c_str(), stderr);
    return 1;
  }
  const auto size = static_cast<Var>(OptionValue("N", words[2]).integer(2, kMaxVariables));
  Random random(words.size() > 3 ? OptionValue("SEED", words[3]).integer(0, INT32_MAX) : 0);
  Formula formula = family->make(size, random);
  if (words.size() > 3) formula = shuffled(formula, random);
  OutputFile out("-");
  write_dimacs(formula, {formula.max_var(), formula.max_var()}, out);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return generate({argv, static_cast<std::size_t>(argc)});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "orbical-generate: error: %s\n", error.what());
    return 1;
  }
}
