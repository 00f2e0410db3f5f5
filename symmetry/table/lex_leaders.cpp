#include "symmetry/table/lex_leaders.hpp"

namespace orbical {

std::vector<Comparison> compare_with_swaps(const FoundTable& found, std::size_t most_entries) {
  const std::vector<Lit> order = found.table.ordered_literals();
  std::vector<Comparison> comparisons;
  for (const std::vector<Permutation>& swaps : found.swaps) {
    for (const Permutation& swap : swaps) {
      Comparison& comparison = comparisons.emplace_back(Comparison{swap, {}});
      for (const Lit lit : order) {
        if (comparison.compared.size() == most_entries) break;
        if (swap(lit) != lit) comparison.compared.push_back(lit);
        // Such an entry always differs from its image.
        if (swap(lit) == ~lit) break;
      }
    }
  }
  return comparisons;
}

}  // namespace orbical
