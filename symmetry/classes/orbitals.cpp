#include "symmetry/classes/orbitals.hpp"

#include <set>

namespace orbical {
namespace {

constexpr std::size_t kMostOrbitalVariables = 2048;
constexpr std::size_t kPairsPerVariable = 200;

/// Of literal codes over the places of the variables.
using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// The pair of a literal with itself stands for the literal.
std::vector<Pairs> orbits_on_pairs(const std::vector<std::vector<std::uint32_t>>& generators,
                                   std::uint32_t codes, Budget& budget) {
  std::vector<Pairs> orbits;
  std::vector<bool> seen(std::size_t{codes} * codes, false);
  for (std::uint32_t first = 0; first < codes; first += 2) {
    for (std::uint32_t second = 0; second < codes; second += 2) {
      const auto is_seen = [&](std::uint32_t a, std::uint32_t b) { return seen[a * codes + b]; };
      if (is_seen(first, second) || is_seen(first + 1, second) || is_seen(first, second + 1) ||
          is_seen(first + 1, second + 1))
        continue;
      seen[first * codes + second] = true;
      Pairs& orbit = orbits.emplace_back(Pairs{{first, second}});
      for (std::size_t next = 0; next < orbit.size(); ++next) {
        budget.spend(generators.size());
        for (const std::vector<std::uint32_t>& images : generators) {
          const std::pair image(images[orbit[next].first], images[orbit[next].second]);
          if (is_seen(image.first, image.second)) continue;
          seen[image.first * codes + image.second] = true;
          orbit.push_back(image);
        }
      }
    }
  }
  return orbits;
}

}  // namespace

std::optional<Formula> orbitals_of(std::span<const Permutation> generators,
                                   std::span<const Var> shown, Var max_var, Budget& budget) {
  std::set<Var> all(shown.begin(), shown.end());
  for (const Permutation& generator : generators) {
    for (const auto& move : generator.moves()) all.insert(move.var);
  }
  if (all.size() > kMostOrbitalVariables) return std::nullopt;
  std::vector<Lit> literals;
  for (const Var var : all) literals.insert(literals.end(), {Lit(var), ~Lit(var)});
  std::vector<std::vector<std::uint32_t>> dense;
  for (const Permutation& generator : generators) {
    std::vector<std::uint32_t>& images = dense.emplace_back();
    for (const Lit lit : literals)
      images.push_back(std::ranges::lower_bound(literals, generator(lit)) - literals.begin());
  }
  std::vector<Pairs> orbits = orbits_on_pairs(dense, literals.size(), budget);
  const auto is_of_pairs = [](const Pairs& orbit) { return orbit[0].first != orbit[0].second; };
  // A pair that stays in place says no more than its literals do.
  std::erase_if(orbits,
                [&](const Pairs& orbit) { return is_of_pairs(orbit) && orbit.size() == 1; });
  std::ranges::stable_sort(
      orbits, {}, [&](const Pairs& orbit) { return std::pair(is_of_pairs(orbit), orbit.size()); });

  Formula formula;
  // A chain of implications from a clause like no other keeps the colours in place.
  Var colour = max_var + 4;
  formula.add({Lit(colour - 3), Lit(colour - 2), Lit(colour - 1), Lit(colour)});
  for (Var anchor = max_var + 1; anchor < colour; ++anchor)
    formula.add({~Lit(anchor), Lit(anchor + 1)});
  for (const Pairs& orbit : orbits) {
    if (is_of_pairs(orbit) && formula.size() + orbit.size() > kPairsPerVariable * all.size()) break;
    formula.add({~Lit(colour), Lit(colour + 1)});
    ++colour;
    std::set<std::pair<Lit, Lit>> written;
    for (const auto& [first, second] : orbit) {
      const Lit one = literals[first];
      const Lit other = first == second ? one : ~literals[second];
      if (!written.emplace(std::min(one, other), std::max(one, other)).second) continue;
      one == other ? formula.add({one, Lit(colour)}) : formula.add({one, other, Lit(colour)});
    }
  }
  return formula;
}

}  // namespace orbical
