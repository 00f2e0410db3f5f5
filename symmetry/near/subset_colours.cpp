#include "symmetry/near/subset_colours.hpp"

#include <utility>

namespace orbical {

SubsetColours::SubsetColours(const Formula& formula, Budget& budget)
    : formula_(formula),
      budget_(budget),
      colours_(formula.code_count(), kNone),
      sums_(formula.code_count(), 0) {}

void SubsetColours::exchange(Trial& trial) {
  for (auto& [lit, colour] : trial) std::swap(colours_[lit.code()], colour);
}

Hash SubsetColours::colour_of(ClauseIndex index) const {
  Hash sum = formula_.needed(index);
  // Colours are scrambled already, so their sum stands for their multiset.
  for (const Lit lit : formula_[index]) sum += colours_[lit.code()] + 0x9e3779b9;
  return mix(sum);
}

std::size_t SubsetColours::distinct(const std::vector<Hash>& colours) const {
  budget_.spend(1 + colours.size() / 2);
  std::vector<Hash> slots(std::bit_ceil(2 * colours.size() + 1), kNone);
  std::size_t found = 0;
  for (const Hash colour : colours) {
    const Hash key = mix(colour) | 1U;
    std::size_t slot = (key >> 1U) & (slots.size() - 1);
    while (slots[slot] != kNone && slots[slot] != key) slot = (slot + 1) & (slots.size() - 1);
    found += std::exchange(slots[slot], key) == kNone ? 1 : 0;
  }
  return found;
}

/// A chain needs a round for every two of its links.
SubsetColours::Trial SubsetColours::refine_under(std::span<const ClauseIndex> constraints) {
  constexpr int kMostRounds = 64;
  Trial trial;
  std::uint64_t work = 16;
  for (const ClauseIndex at : constraints) {
    work += 1 + formula_[at].size() / 2;
    for (const Lit lit : formula_[at]) {
      if (std::exchange(sums_[Lit(lit.var()).code()], 1) != 0) continue;
      trial.insert(trial.end(), {{lit, of(lit)}, {~lit, of(~lit)}});
    }
  }
  for (const auto& [lit, colour] : trial) sums_[lit.code()] = 0;
  const auto cells = [&] {
    std::vector<Hash> present;
    present.reserve(trial.size());
    for (const auto& entry : trial) present.push_back(of(entry.first));
    return distinct(present);
  };
  for (std::size_t round = 0, before = 0, now = cells(); round < kMostRounds && now > before;
       ++round) {
    budget_.spend(work);
    for (const ClauseIndex at : constraints) {
      const Hash colour = colour_of(at);
      for (const Lit lit : formula_[at]) sums_[lit.code()] += colour;
    }
    for (std::size_t at = 0; at < trial.size(); at += 2) {
      const std::uint32_t code = trial[at].first.code();
      const Hash one = mix(colours_[code], std::exchange(sums_[code], 0));
      const Hash other = mix(colours_[code ^ 1U], std::exchange(sums_[code ^ 1U], 0));
      colours_[code] = mix(one, other);
      colours_[code ^ 1U] = mix(other, one);
    }
    before = std::exchange(now, cells());
    if (now == trial.size()) break;
  }
  exchange(trial);
  return trial;
}

std::size_t SubsetColours::cells_made_by(const Trial& trial) const {
  std::vector<Hash> parts;
  std::unordered_map<Hash, std::size_t> touched;
  for (const auto& [lit, colour] : trial) {
    if (!has(lit)) continue;
    parts.push_back(colour);
    ++touched[of(lit)];
  }
  budget_.spend(2 * trial.size());
  const auto is_whole = [&](const auto& cell) { return cell.second == cell_sizes_.at(cell.first); };
  return distinct(parts) - static_cast<std::size_t>(std::ranges::count_if(touched, is_whole));
}

std::pair<std::size_t, std::size_t> SubsetColours::new_cells(const Trial& trial) const {
  std::vector<Hash> fresh;
  for (const auto& [lit, colour] : trial) {
    if (!has(lit)) fresh.push_back(colour);
  }
  return {distinct(fresh), fresh.size()};
}

std::size_t SubsetColours::cells_of(std::span<const ClauseIndex> constraints, const Trial& trial) {
  Trial in_force = trial;
  exchange(in_force);
  std::vector<Hash> colours;
  colours.reserve(constraints.size());
  for (const ClauseIndex at : constraints) colours.push_back(colour_of(at));
  exchange(in_force);
  return distinct(colours);
}

std::size_t SubsetColours::cells_among(Clause literals, const Trial& trial) {
  Trial in_force = trial;
  exchange(in_force);
  std::vector<Hash> colours;
  for (const Lit lit : literals) colours.push_back(of(lit));
  exchange(in_force);
  return distinct(colours);
}

void SubsetColours::adopt(const Trial& trial, bool splits) {
  for (const auto& [lit, colour] : trial) {
    if (has(lit) && !splits) continue;
    if (!has(lit)) ++literals_;
    if (has(lit) && --cell_sizes_[of(lit)] == 0) cell_sizes_.erase(of(lit));
    ++cell_sizes_[colours_[lit.code()] = colour];
  }
}

}  // namespace orbical
