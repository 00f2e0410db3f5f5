// In a symmetric group on n points, about one element in 2.5 sqrt(n) has a swap of two points among
// its powers, and no other involution moves as little. Its conjugates are the other swaps. The
// elements come from product replacement (Celler et al., 1995).

#include "symmetry/detect/chain_extraction.hpp"

#include <bit>
#include <map>

#include "symmetry/detect/chain_builder.hpp"

namespace orbical {
namespace {

/// The image of each literal vertex.
using Element = std::vector<Vertex>;

class RandomElements {
 public:
  RandomElements(const std::vector<Permutation>& generators, Vertex literals, Budget& budget)
      : budget_(budget) {
    constexpr std::size_t kLeastPool = 8;
    constexpr std::size_t kMixingSteps = 8;
    for (std::size_t at = 0; at < std::max(kLeastPool, generators.size()); ++at) {
      Element& element = pool_.emplace_back(literals);
      std::iota(element.begin(), element.end(), 0);
      if (at == 0) product_ = element;
      for (const auto& [var, image] : generators[at % generators.size()].moves()) {
        element[2 * var] = image.code();
        element[2 * var + 1] = (~image).code();
      }
    }
    for (std::size_t step = 0; step < kMixingSteps * pool_.size(); ++step) next();
  }

  const Element& next() {
    const std::size_t changed = mix(++draws_) % pool_.size();
    const std::size_t other = (changed + 1 + mix(++draws_) % (pool_.size() - 1)) % pool_.size();
    for (Vertex& image : pool_[changed]) image = pool_[other][image];
    for (Vertex& image : product_) image = pool_[changed][image];
    budget_.spend(product_.size() / 2);
    return product_;
  }

 private:
  Budget& budget_;
  std::vector<Element> pool_;
  Element product_;
  std::uint64_t draws_ = 0;
};

/// The power of half the order, or the identity if that is odd. It turns the cycles with the most
/// factors 2 in their length half way round.
Permutation involution_in(const Element& element) {
  std::vector<Permutation::Move> moves;
  std::vector<bool> seen(element.size(), false);
  std::vector<Vertex> cycle;
  int most_twos = 1;
  for (Vertex start = 0; start < element.size(); ++start, cycle.clear()) {
    for (Vertex at = start; !seen[at]; at = element[at]) {
      seen[at] = true;
      cycle.push_back(at);
    }
    const int twos = cycle.empty() ? 0 : std::countr_zero(cycle.size());
    if (twos > most_twos) moves.clear();
    most_twos = std::max(most_twos, twos);
    for (std::size_t at = 0; twos == most_twos && at < cycle.size(); ++at) {
      const Vertex image = cycle[(at + cycle.size() / 2) % cycle.size()];
      if (cycle[at] % 2 == 0) moves.push_back({cycle[at] / 2, Lit::from_code(image)});
    }
  }
  return Permutation(std::move(moves));
}

Permutation conjugate_by(const Element& element, const Permutation& permutation) {
  std::vector<Permutation::Move> moves;
  for (const auto& [var, image] : permutation.moves()) {
    const Lit from = Lit::from_code(element[2 * var]);
    moves.push_back({from.var(), Lit::from_code(element[image.code()]) ^ from.negated()});
  }
  return Permutation(std::move(moves));
}

}  // namespace

bool can_extract_chains(const Graph& graph) {
  constexpr std::size_t kMostVariables = 5000;
  return graph.variables.size() <= kMostVariables;
}

std::vector<std::vector<Permutation>> extract_chains(const Automorphisms& group, const Graph& graph,
                                                     FormulaIndex& index) {
  constexpr double kDigitsOfFivePoints = 2;
  constexpr std::size_t kMostGenerators = 64;
  constexpr int kSamples = 200;
  constexpr std::size_t kKindsTried = 3;
  constexpr int kStartsPerKind = 6;
  if (group.log10_order < kDigitsOfFivePoints || group.generators.size() > kMostGenerators ||
      !can_extract_chains(graph))
    return {};
  Budget& budget = index.budget();
  ChainBuilder builder(graph, index);
  budget.attempt([&] {
    RandomElements elements(group.generators, graph.literal_count(), budget);
    std::map<std::size_t, Permutation> by_support;
    for (int sample = 0; sample < kSamples; ++sample) {
      budget.spend(graph.literal_count());
      Permutation involution = involution_in(elements.next());
      if (!involution.is_identity())
        by_support.try_emplace(involution.support_size(), std::move(involution));
      if (by_support.size() > kKindsTried) by_support.erase(std::prev(by_support.end()));
    }
    for (const auto& [support, swap] : by_support) {
      const auto add_conjugate = [&, &model = swap] {
        return builder.add(conjugate_by(elements.next(), model));
      };
      for (int start = 0; start < kStartsPerKind; ++start) {
        if (!add_conjugate()) continue;
        // The last of n points is met by about two conjugates in n.
        for (std::size_t points = 2, misses = 0; misses < 20 + 8 * points;) {
          const bool has_grown = add_conjugate();
          points += has_grown ? 1 : 0;
          misses = has_grown ? 0 : misses + 1;
        }
        if (!builder.close()) break;
      }
    }
  });
  builder.close();
  return builder.take_chains();
}

}  // namespace orbical
