#include "symmetry/detect/describe.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace orbical {
namespace {

using std::to_string;

unsigned arity_of(const SwapChain& chain) {
  return std::ranges::max_element(chain.orbits, {}, &ChainOrbit::arity)->arity;
}

std::string describe_alone(const SwapChain& chain) {
  const std::string points = to_string(chain.points());
  const unsigned arity = arity_of(chain);
  if (arity > 1) {
    const std::string subsets = arity == 2   ? "pairs"
                                : arity == 3 ? "triples"
                                             : to_string(arity) + "-subsets";
    return subsets + " of " + points + " points, points interchangeable";
  }
  const std::string width = to_string(chain.orbits.size());
  if (chain.level > 0) return points + " equal parts of " + width + " variables, interchangeable";
  return points + " x " + width + " matrix, rows interchangeable";
}

/// The pairs of chains that act as the rows and the columns of some variables.
std::set<std::pair<std::size_t, std::size_t>> crossing_chains(
    const std::vector<SwapChain>& chains) {
  std::vector<std::pair<Var, std::size_t>> members;
  for (std::size_t index = 0; index < chains.size(); ++index) {
    for (const ChainOrbit& orbit : chains[index].orbits) {
      if (orbit.arity != 1) continue;
      for (const Lit lit : orbit.literals) members.emplace_back(lit.var(), index);
    }
  }
  std::ranges::sort(members);
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  std::pair<Var, std::size_t> first;
  for (const auto& [var, index] : members) {
    if (var != first.first) first = {var, index};
    if (first.second != index && chains[first.second].level == chains[index].level)
      pairs.emplace(first.second, index);
  }
  return pairs;
}

}  // namespace

std::vector<std::string> describe(const Group& group) {
  std::map<std::string, std::size_t> counts;
  std::size_t others = 0;
  for (const Component& component : group.components) {
    const std::vector<SwapChain>& chains = component.chains;
    std::vector<bool> crossed(chains.size(), false);
    for (const auto& [first, second] : crossing_chains(chains)) {
      const std::size_t rows = std::min(chains[first].points(), chains[second].points());
      const std::size_t columns = std::max(chains[first].points(), chains[second].points());
      ++counts[to_string(rows) + " x " + to_string(columns) +
               " matrix, rows and columns interchangeable"];
      crossed[first] = crossed[second] = true;
    }
    for (std::size_t index = 0; index < chains.size(); ++index) {
      if (!crossed[index] || arity_of(chains[index]) > 1) ++counts[describe_alone(chains[index])];
    }
    others += component.others.size();
  }
  std::vector<std::string> lines;
  if (!group.flips.empty()) lines.push_back(to_string(group.flips.size()) + " independent flips");
  for (const auto& [text, count] : counts) {
    lines.push_back(count == 1 ? text : text + " (" + to_string(count) + " times)");
  }
  if (others > 0) {
    lines.push_back(to_string(others) + (others == 1 ? " generator" : " generators") +
                    " outside any structure");
  }
  return lines;
}

}  // namespace orbical
