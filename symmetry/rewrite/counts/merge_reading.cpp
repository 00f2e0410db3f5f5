// The clauses above a node only ever ask which of its wires are true, and fewer is better. So all
// that a node can do under some inputs is told by its least models, cut to the wires: one in a
// totalizer, a counter or a network, and two in a modulo totalizer, which may carry early.

#include "symmetry/rewrite/counts/merge_reading.hpp"

#include <algorithm>
#include <map>

namespace orbical {
namespace {

using WireSet = std::vector<std::uint64_t>;
/// None holds another, and they are sorted. With none at all, the inputs are forbidden.
using LeastModels = std::vector<WireSet>;

bool is_subset(const WireSet& part, const WireSet& whole) {
  for (std::size_t at = 0; at < part.size(); ++at) {
    if ((part[at] & ~whole[at]) != 0) return false;
  }
  return true;
}

bool holds(const WireSet& set, std::uint32_t wire) {
  return (set[wire / 64] >> (wire % 64) & 1U) != 0;
}

class Reader {
 public:
  Reader(const Merge& merge, const Merges& merges, bool side, MergeRules& rules, Budget& budget)
      : merge_(merge),
        merges_(merges),
        side_(side),
        rules_(rules),
        budget_(budget),
        forced_from_(merge.literals.size(), merge.size + 1) {}

  /// For each own literal, the least sum at which it was seen forced, or one past the size.
  const std::vector<std::uint32_t>& forced_from() const { return forced_from_; }

  Reading run() {
    if (!child_reading(false) || !child_reading(true)) return {};
    const bool takes_all = rules_.load(merge_, side_);
    reading_.is_complete =
        takes_all && child_reading(false).is_complete && child_reading(true).is_complete;
    if (!sweep() || sums_.size() < 2) return {};
    std::map<std::uint32_t, const std::pair<const LeastModels, Sums>*> by_sum;
    for (const auto& entry : sums_) {
      if (!by_sum.emplace(entry.second.least, &entry).second) return {};
    }
    std::uint32_t next = 0;
    const LeastModels nothing_said{WireSet(words(), 0)};
    const LeastModels* before = &nothing_said;
    for (const auto& [from, entry] : by_sum) {
      if (from != next || !add_lemmas(entry->first, *before)) return {};
      reading_.levels.push_back({from, reading_.lemmas.size()});
      next = entry->second.most + 1;
      before = &entry->first;
    }
    return std::move(reading_);
  }

 private:
  struct Sums {
    std::uint32_t least;
    std::uint32_t most;
  };
  static constexpr std::size_t kMostModels = 2;
  static constexpr int kMostBranches = 64;

  std::size_t words() const { return (merge_.wire_count + 63) / 64; }
  const Reading& child_reading(bool child) const {
    const Merge::Child& link = merge_.children.at(child);
    return merges_[link.id].readings.at(side_of(link, side_));
  }
  Sums sums_of(bool child, std::size_t level) const {
    const auto& levels = child_reading(child).levels;
    return {levels[level].from, level + 1 < levels.size()
                                    ? levels[level + 1].from - 1
                                    : merges_[merge_.children.at(child).id].size};
  }

  /// Notes the least models at each pair of the children's levels.
  bool sweep() {
    const bool outer = child_reading(true).levels.size() < child_reading(false).levels.size();
    LeastModels models;
    std::size_t seen = 0;
    const MergeRules::Mark beginning = rules_.mark();
    for (std::size_t i = 0; i < child_reading(outer).levels.size(); ++i) {
      rules_.assume(rules_.level_atom(outer, i));
      rules_.drop_satisfied(beginning);
      const MergeRules::Mark start = rules_.mark();
      for (std::size_t j = 0; j < child_reading(!outer).levels.size(); ++j) {
        rules_.assume(rules_.level_atom(!outer, j));
        rules_.drop_satisfied(start);
        models.clear();
        branches_ = 0;
        gather(models);
        if (branches_ > kMostBranches || models.size() > kMostModels) return false;
        std::ranges::sort(models);
        const Sums sums{sums_of(outer, i).least + sums_of(!outer, j).least,
                        sums_of(outer, i).most + sums_of(!outer, j).most};
        for (; seen < rules_.trail().size(); ++seen) {
          const MergeRules::Atom atom = rules_.trail()[seen];
          if (atom < forced_from_.size())
            forced_from_[atom] = std::min(forced_from_[atom], sums.least);
        }
        Sums& known = sums_.try_emplace(models, sums).first->second;
        known = {std::min(known.least, sums.least), std::max(known.most, sums.most)};
        budget_.spend(20 + 2 * words());
      }
      rules_.undo(start);
      seen = start.trail;
    }
    return true;
  }

  void gather(LeastModels& models) {
    if (++branches_ > kMostBranches) return;
    const MergeRules::Mark start = rules_.mark();
    const MergeRules::Atom choice = rules_.settle();
    if (choice != MergeRules::kNone) {
      const MergeRules::Mark before_choice = rules_.mark();
      rules_.assume(choice);
      gather(models);
      rules_.undo(before_choice);
      rules_.forbid(choice, true);
      gather(models);
      rules_.forbid(choice, false);
    } else if (rules_.conflict() == MergeRules::kNone) {
      WireSet found(rules_.values().begin(), rules_.values().begin() + words());
      if (merge_.wire_count % 64 != 0)
        found.back() &= (std::uint64_t{1} << merge_.wire_count % 64) - 1;
      if (std::ranges::none_of(models, [&](const WireSet& set) { return is_subset(set, found); })) {
        std::erase_if(models, [&](const WireSet& set) { return is_subset(found, set); });
        models.push_back(std::move(found));
      }
    }
    rules_.undo(start);
  }

  /// A wire of both models is true, and so is one of any two that are in one model each.
  bool add_lemmas(const LeastModels& models, const LeastModels& before) {
    if (models.empty()) {
      reading_.lemmas.end_clause();
      return !reading_.levels.empty();
    }
    const auto add_if_new = [&](std::uint32_t first, std::uint32_t second) {
      budget_.spend(2);
      if (std::ranges::all_of(
              before, [&](const WireSet& set) { return holds(set, first) || holds(set, second); }))
        return;
      reading_.lemmas.add_literal(merge_.literals[first] ^ side_);
      if (second != first) reading_.lemmas.add_literal(merge_.literals[second] ^ side_);
      reading_.lemmas.end_clause();
    };
    std::array<std::vector<std::uint32_t>, 2> only_in;
    for (std::uint32_t wire = 0; wire < merge_.wire_count; ++wire) {
      const bool in_first = holds(models.front(), wire);
      const bool in_last = holds(models.back(), wire);
      if (in_first && in_last) add_if_new(wire, wire);
      if (in_first != in_last) only_in.at(in_last).push_back(wire);
    }
    for (const std::uint32_t first : only_in[0]) {
      for (const std::uint32_t second : only_in[1]) add_if_new(first, second);
    }
    return true;
  }

  const Merge& merge_;
  const Merges& merges_;
  bool side_;
  MergeRules& rules_;
  Budget& budget_;
  std::vector<std::uint32_t> forced_from_;
  std::map<LeastModels, Sums> sums_;
  int branches_ = 0;
  Reading reading_;
};

}  // namespace

Merge leaf_of(Lit input) {
  Merge leaf;
  leaf.literals = {input};
  leaf.wire_count = 1;
  for (const bool side : {false, true}) {
    leaf.readings.at(side).levels = {{0, 0}, {1, 1}};
    leaf.readings.at(side).lemmas.add({input ^ side});
  }
  return leaf;
}

bool read_merge(Merge& merge, const Merges& merges, MergeRules& rules, Budget& budget) {
  std::vector<bool> is_driven(merge.wire_count, false);
  for (const bool side : {false, true}) {
    Reader reader(merge, merges, side, rules, budget);
    const Reading& reading = merge.readings.at(side) = reader.run();
    if (!side) merge.thresholds = reader.forced_from();
    for (std::size_t at = 0; side && reading && at < merge.literals.size(); ++at) {
      if (merge.thresholds[at] > merge.size && reader.forced_from()[at] <= merge.size)
        merge.thresholds[at] = merge.size + 1 - reader.forced_from()[at];
    }
    for (std::uint32_t wire = 0; reading && wire < merge.wire_count; ++wire)
      is_driven[wire] = is_driven[wire] || rules.is_some_head(wire);
    // All clauses went into the first reading, so none is left for the second.
    if (reading && reading.is_complete) break;
  }
  return (merge.readings[0] || merge.readings[1]) &&
         std::find(is_driven.begin(), is_driven.end(), false) == is_driven.end();
}

}  // namespace orbical
