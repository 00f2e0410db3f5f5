#include "symmetry/rewrite/counts/forest.hpp"

#include <algorithm>

namespace orbical {

Forest::Tree tree_below(MergeId root, const Merges& merges) {
  Forest::Tree tree;
  tree.nodes.push_back({root});
  for (std::size_t done = 0; done < tree.nodes.size(); ++done) {
    const Merge::Child link = tree.nodes[done];
    const Merge& node = merges[link.id];
    if (node.is_leaf()) {
      tree.inputs.push_back(node.literals[0] ^ link.flipped);
      continue;
    }
    for (const Merge::Child& child : node.children)
      tree.nodes.push_back({child.id, side_of(child, link.flipped)});
    for (const Lit lit : Clause(node.literals).subspan(done == 0 ? node.wire_count : 0))
      tree.variables.push_back(lit.var());
    tree.clauses.insert(tree.clauses.end(), node.clauses.begin(), node.clauses.end());
  }
  std::ranges::reverse(tree.nodes);
  return tree;
}

std::vector<Forest::Bound> bounds_of(const Merge& root) {
  std::vector<Forest::Bound> bounds;
  for (const bool side : {false, true}) {
    const Reading& reading = root.readings.at(side);
    if (reading && reading.levels.front().lemmas_end > 0) return {};
    for (std::size_t level = 1; level < reading.levels.size(); ++level) {
      for (ClauseIndex at = reading.lemmas_begin(level); at < reading.levels[level].lemmas_end;
           ++at)
        bounds.push_back({side, at, reading.levels[level].from - 1});
    }
  }
  return bounds;
}

}  // namespace orbical
