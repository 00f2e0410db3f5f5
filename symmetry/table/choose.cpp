#include "symmetry/table/choose.hpp"

#include <cmath>

namespace orbical {

std::optional<TableChoice> choose_table(const Group& group, TableSigns signs, FormulaIndex& index,
                                        const std::function<bool(Var)>& eligible) {
  if (!group.flips.empty()) return std::nullopt;
  std::vector<std::size_t> candidates;
  for (std::size_t at = 0; at < group.components.size(); ++at) {
    if (may_hold_table(group.components[at])) candidates.push_back(at);
  }
  std::ranges::stable_sort(candidates, std::greater<>(),
                           [&](std::size_t at) { return group.components[at].log10_order; });
  std::optional<TableChoice> choice;
  index.budget().attempt_with_reserve([&] {
    for (const std::size_t at : candidates) {
      std::optional<FoundTable> found = recognise_table(group.components[at], index, eligible);
      if (!found) continue;
      arrange_table(*found, signs, index);
      if (found->table.order.empty()) continue;
      choice = {std::move(*found), at};
      return;
    }
  });
  return choice;
}

bool is_worth_checking(const Table& table) {
  constexpr Point kLeastPoints = 6;
  constexpr double kLeastRelabellings = 40'000;
  double relabellings = 1;
  for (const Point size : table.set_sizes) relabellings *= std::tgamma(size + 1);
  return relabellings >= kLeastRelabellings &&
         std::ranges::any_of(table.relations, [&](const Relation& relation) {
           return std::ranges::count_if(relation.axes, [&](std::uint32_t set) {
                    return table.set_sizes[set] >= kLeastPoints;
                  }) > 1;
         });
}

}  // namespace orbical
