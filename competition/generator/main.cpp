#include <array>
#include <cstdio>
#include <functional>

#include "competition/generator/circuits.hpp"
#include "competition/generator/counting_families.hpp"
#include "competition/generator/encoded_families.hpp"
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
    {"multipliers", "two multipliers of N bits differ",
     [](Var n, Random&) { return multiplier_miter(n); }},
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

struct EncodedFamily {
  std::string_view name;
  std::string_view help;
  Formula (*make)(Var size, Encoding encoding, Random& random);
};

Edges dense_graph(Var vertices, Random& random) {
  Edges edges;
  for (Var u = 0; u < vertices; ++u) {
    for (Var v = 0; v < u; ++v) {
      if (!random.one_in(5)) edges.emplace_back(u, v);
    }
  }
  return edges;
}

constexpr auto kEncodedFamilies = std::to_array<EncodedFamily>({
    {"holes", "4N + 1 pigeons, N holes for four each",
     [](Var n, Encoding e, Random&) { return shared_holes(4 * n + 1, n, 4, e); }},
    {"colours", "a dense random graph on 3N vertices, N colours",
     [](Var n, Encoding e, Random& random) {
       return exact_colouring(3 * n, dense_graph(3 * n, random), n, e);
     }},
    {"triangles", "N vertices, no triangle, and an edge too many",
     [](Var n, Encoding e, Random&) { return triangle_free(n, n * n / 4 + 1, e); }},
    {"seating", "N tables of N, N + 2 rounds, and no two guests meet twice",
     [](Var n, Encoding e, Random&) { return seating(n, n, n + 2, e); }},
    {"packing", "N sets of four of N points, no two with two in common",
     [](Var n, Encoding e, Random&) { return packing(n, 4, n, e); }},
});

std::string usage() {
  std::string text = "usage: orbical-generate FAMILY N [SEED]\nA seed also shuffles the formula.\n";
  for (const Family& known : kFamilies)
    text += "  " + std::string(known.name) + ": " + std::string(known.help) + '\n';
  for (const EncodedFamily& known : kEncodedFamilies)
    text += "  " + std::string(known.name) + ".ENCODING: " + std::string(known.help) + '\n';
  text += "The encodings, of which those with a 2 have converse clauses:";
  for (const std::string_view name : kEncodingNames) text += ' ' + std::string(name);
  return text + '\n';
}

/// Empty for an unknown name.
std::function<Formula(Var, Random&)> maker_of(std::string_view name) {
  const auto* const family = std::ranges::find(kFamilies, name, &Family::name);
  if (family != kFamilies.end()) return family->make;
  const std::size_t dot = name.find('.');
  const auto* const encoded =
      std::ranges::find(kEncodedFamilies, name.substr(0, dot), &EncodedFamily::name);
  const auto* const encoding = std::ranges::find(kEncodingNames, name.substr(dot + 1));
  if (encoded == kEncodedFamilies.end() || encoding == kEncodingNames.end()) return {};
  return [=](Var size, Random& random) {
    return encoded->make(size, static_cast<Encoding>(encoding - kEncodingNames.begin()), random);
  };
}

int generate(std::span<const char* const> words) {
  const auto make = maker_of(words.size() < 3 ? "" : words[1]);
  if (!make || words.size() > 4) {
    std::fputs(usage().c_str(), stderr);
    return 1;
  }
  const auto size = static_cast<Var>(OptionValue("N", words[2]).integer(2, kMaxVariables));
  Random random(words.size() > 3 ? OptionValue("SEED", words[3]).integer(0, INT32_MAX) : 0);
  Formula formula = make(size, random);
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
