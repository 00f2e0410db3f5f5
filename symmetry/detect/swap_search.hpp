#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "symmetry/core/budget.hpp"
#include "symmetry/detect/graph.hpp"

namespace orbical {

/// Guesses the involution that exchanges two literal vertices and moves as little else as it can.
/// The work is proportional to the edges of what it moves, not to the graph.
class SwapSearch {
 public:
  SwapSearch(const Graph& graph, Budget& budget);

  /// The result is an involution on literal vertices, but only probably a symmetry.
  std::optional<Permutation> guess(Vertex first, Vertex second);

 private:
  /// A vertex's colour as seen from each of the two seeds. The swap exchanges the two views.
  struct Views {
    Hash left = 0;
    Hash right = 0;

    void operator+=(const Views& other) {
      left += other.left;
      right += other.right;
    }
    Views mixed(Hash salt = 0) const { return {mix(left + salt), mix(right + salt)}; }
    Hash key() const { return mix(left, right); }
    Hash partner_key() const { return mix(right, left); }
  };
  enum class State : std::uint8_t { kUntouched, kTouched, kMoved };

  void touch(Vertex vertex);
  void pair_up(Vertex first, Vertex second);
  bool spread_differences();
  std::optional<Permutation> match_moved_literals();
  std::size_t sort_moved_literals();
  std::optional<Vertex> partner_of(Vertex vertex) const;
  std::optional<Permutation> read_matching() const;
  void refine_moved_literals();
  Views literal_views(Vertex literal) const;

  const Graph& graph_;
  Budget& budget_;
  std::vector<Views> views_;
  std::vector<State> states_;
  std::vector<std::uint64_t> refined_in_round_;
  std::uint64_t round_ = 0;
  std::uint64_t pairs_ = 0;
  std::vector<Vertex> touched_;
  std::vector<Vertex> moved_;
  std::vector<std::pair<Hash, Vertex>> keyed_;
};

}  // namespace orbical
