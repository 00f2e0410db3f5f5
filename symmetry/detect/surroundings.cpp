#include "symmetry/detect/surroundings.hpp"

#include <algorithm>
#include <utility>

namespace orbical {

Surroundings::Surroundings(const Graph& graph, Budget& budget)
    : graph_(graph),
      budget_(budget),
      signatures_(graph.size(), 0),
      is_reached_(graph.variables.size(), false),
      widest_shared_(graph.variables.size(), 0) {}

void Surroundings::start(Vertex centre) {
  for (const Vertex literal : reached_) {
    signatures_[literal] = 0;
    is_reached_[literal / 2] = false;
    widest_shared_[literal / 2] = 0;
  }
  reached_.clear();
  layer_begin_ = 0;
  centre_ = centre;
  reach(centre, 1);
  expand_layer();
}

void Surroundings::reach(Vertex literal, Hash signature) {
  if (!is_reached_[literal / 2]) {
    is_reached_[literal / 2] = true;
    reached_.insert(reached_.end(), {literal, literal ^ 1U});
  }
  signatures_[literal] += signature;
}

void Surroundings::expand_layer() {
  std::vector<std::pair<Vertex, Hash>> layer;
  for (; layer_begin_ < reached_.size(); ++layer_begin_) {
    const Vertex literal = reached_[layer_begin_];
    layer.emplace_back(literal, mix(mix(signatures_[literal], signatures_[literal ^ 1U]),
                                    graph_.colours[literal]));
  }
  std::vector<Vertex> sets;
  for (const auto& [literal, signature] : layer) {
    for (const Vertex neighbour : graph_.neighbours.of(literal, budget_)) {
      if (graph_.is_literal(neighbour)) {
        reach(neighbour, signature);
      } else {
        if (signatures_[neighbour] == 0) sets.push_back(neighbour);
        signatures_[neighbour] += signature;
      }
    }
  }
  for (const Vertex set : sets) {
    const Hash signature = mix(std::exchange(signatures_[set], 0), graph_.colours[set]);
    const auto members = graph_.neighbours.of(set, budget_);
    for (const Vertex member : members) {
      reach(member, signature);
      if (layer_begin_ > 2) continue;
      widest_shared_[member / 2] = std::max(widest_shared_[member / 2], members.size());
    }
  }
}

std::vector<Surroundings::Class> Surroundings::next_layer() {
  // Expanding the layer first also counts the links inside it, which split it further.
  const std::size_t begin = layer_begin_;
  expand_layer();
  std::vector<std::pair<Hash, Vertex>> keyed;
  for (std::size_t i = begin; i < layer_begin_; ++i) {
    const Vertex literal = reached_[i];
    if (graph_.colours[literal] != graph_.colours[centre_]) continue;
    keyed.emplace_back(mix(signatures_[literal], signatures_[literal ^ 1U]), literal);
  }
  budget_.spend(16 + 8 * keyed.size());
  std::ranges::sort(keyed);
  std::vector<Class> classes;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    if (i == 0 || keyed[i].first != keyed[i - 1].first) classes.emplace_back();
    classes.back().push_back(keyed[i].second);
  }
  // An operation table has many classes of one size, and the few that single swaps reach are lines.
  std::ranges::stable_sort(classes, {}, [&](const Class& members) {
    return std::pair(members.size(), widest_shared_[members.front() / 2] <= members.size());
  });
  return classes;
}

}  // namespace orbical
