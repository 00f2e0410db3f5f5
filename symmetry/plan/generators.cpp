#include "symmetry/plan/generators.hpp"

namespace orbical {
namespace {

constexpr std::size_t kMostGeneratorsToShrink = 64;
constexpr std::size_t kMostElements = 16;
constexpr std::uint64_t kMostAddedWitnessCost = 500'000;

/// Replacing g by g h keeps the group that they generate.
void shrink_supports(std::vector<Permutation>& generators, FormulaIndex& index) {
  if (generators.size() > kMostGeneratorsToShrink) return;
  for (Permutation& generator : generators) {
    for (const Permutation& other : generators) {
      if (index.budget().exhausted()) return;
      if (&other == &generator || other.support_size() > generator.support_size()) continue;
      Permutation product = generator.then(other.inverse());
      index.budget().spend(16 * generator.support_size());
      if (product.support_size() < generator.support_size() && !product.is_identity() &&
          index.is_symmetry(product)) {
        generator = std::move(product);
      }
    }
  }
}

/// Breaking only generators leaves much of a group unbroken, and a few products cost little.
void add_products(std::vector<Permutation>& elements, FormulaIndex& index) {
  const std::size_t generators = elements.size();
  std::uint64_t cost = 0;
  for (std::size_t left = 0; left < elements.size(); ++left) {
    for (std::size_t right = 0; right < generators; ++right) {
      if (elements.size() >= kMostElements || index.budget().exhausted()) return;
      Permutation product = elements[left].then(elements[right]);
      index.budget().spend(16 * product.support_size());
      const bool disjoint =
          product.support_size() == elements[left].support_size() + elements[right].support_size();
      if (disjoint || product.is_identity() || std::ranges::count(elements, product) > 0) continue;
      cost += index.witness_cost(product);
      if (cost > kMostAddedWitnessCost) return;
      if (index.is_symmetry(product)) elements.push_back(std::move(product));
    }
  }
}

}  // namespace

void improve_generators(Component& component, FormulaIndex& index) {
  shrink_supports(component.others, index);
  add_products(component.others, index);
}

}  // namespace orbical
