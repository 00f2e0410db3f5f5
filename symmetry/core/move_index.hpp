#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

/// For each variable that some generator moves, where each takes it: the edges of orbit searches.
class MoveIndex {
 public:
  struct Edge {
    Var var;
    std::uint32_t generator;
    Lit image;
  };

  MoveIndex(std::span<const Permutation* const> generators, Budget& budget) : budget_(budget) {
    for (std::uint32_t generator = 0; generator < generators.size(); ++generator) {
      for (const auto& [var, image] : generators[generator]->moves()) {
        edges_.push_back({var, generator, image});
      }
      budget.spend(search_work(edges_.size()) * generators[generator]->support_size());
    }
    std::ranges::stable_sort(edges_, {}, &Edge::var);
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      if (at > 0 && edges_[at].var == edges_[at - 1].var) continue;
      variables_.push_back(edges_[at].var);
      starts_.push_back(at);
    }
    starts_.push_back(edges_.size());
  }

  /// Sorted. A variable's slot is its position here.
  const std::vector<Var>& variables() const { return variables_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(variables_.size()); }
  bool moves(Var var) const { return std::ranges::binary_search(variables_, var); }
  std::uint32_t slot(Var var) const {
    return static_cast<std::uint32_t>(std::ranges::lower_bound(variables_, var) -
                                      variables_.begin());
  }
  /// A dense number for a moved literal, below 2 * size().
  std::uint32_t slot(Lit lit) const { return 2 * slot(lit.var()) + (lit.negated() ? 1 : 0); }
  /// In the order of the generators. Bills a search that follows each of them.
  std::span<const Edge> edges(Var var) const {
    const std::uint32_t at = slot(var);
    budget_.spend(search_work(size()) * (1 + starts_[at + 1] - starts_[at]));
    return {edges_.data() + starts_[at], edges_.data() + starts_[at + 1]};
  }
  std::size_t edge_count() const { return edges_.size(); }

 private:
  Budget& budget_;
  std::vector<Edge> edges_;
  std::vector<Var> variables_;
  std::vector<std::size_t> starts_;
};

}  // namespace orbical
