#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/core/hash.hpp"
#include "symmetry/core/lists.hpp"
#include "symmetry/core/permutation.hpp"

namespace orbical {

using Vertex = std::uint32_t;

/// Adjacency lists that cannot be read without paying.
class Neighbours : private Lists {
 public:
  using Lists::end_list;
  using Lists::items;
  using Lists::Lists;
  using Lists::push;

  std::span<const Vertex> of(Vertex vertex, Budget& budget) const {
    budget.spend(1 + (*this)[vertex].size());
    return (*this)[vertex];
  }
};

/// A coloured model graph. Literal vertices come first, and v ^ 1 is the negation of v; that link
/// is implicit, so no edge can imitate it. An edge between literals is a binary clause. The other
/// vertices stand for sets of literals, such as longer clauses, and are adjacent to just those.
struct Graph {
  /// Vertex 2i is the positive literal of variables[i].
  std::vector<Var> variables;
  Neighbours neighbours;
  std::vector<Hash> colours;

  Vertex size() const { return static_cast<Vertex>(colours.size()); }
  Vertex literal_count() const { return static_cast<Vertex>(2 * variables.size()); }
  bool is_literal(Vertex vertex) const { return vertex < literal_count(); }
  /// The work of one pass over the graph.
  std::uint64_t volume() const { return size() + neighbours.items(); }

  /// Translates a permutation of literal vertices, taken as literal codes, to the formula's.
  Permutation lift(const Permutation& local) const {
    std::vector<Permutation::Move> moves;
    moves.reserve(local.support_size());
    for (const auto& [var, image] : local.moves()) {
      moves.push_back({variables[var], Lit(variables[image.var()], image.negated())});
    }
    return Permutation(std::move(moves));
  }
};

}  // namespace orbical
