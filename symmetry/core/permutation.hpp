#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "symmetry/core/literal.hpp"

namespace orbical {

/// A permutation of literals that commutes with negation, stored by its moved variables.
class Permutation {
 public:
  struct Move {
    Var var;
    Lit image;
    bool operator==(const Move&) const = default;
  };

  Permutation() = default;
  /// The moves may come in any order, and may include fixed points.
  explicit Permutation(std::vector<Move> moves);

  Lit operator()(Lit lit) const {
    const auto found = std::ranges::lower_bound(moves_, lit.var(), {}, &Move::var);
    return found != moves_.end() && found->var == lit.var() ? found->image ^ lit.negated() : lit;
  }
  /// Sorted by variable.
  const std::vector<Move>& moves() const { return moves_; }
  std::size_t support_size() const { return moves_.size(); }
  bool is_identity() const { return moves_.empty(); }
  bool is_bijection() const;
  bool has_support_of(const Permutation& other) const;

  /// Applies this first, and `next` after it.
  Permutation then(const Permutation& next) const;
  Permutation inverse() const;
  /// Such as "(1 2)(3 -3)". Of a cycle and its negated twin, only one is written.
  std::string cycle_notation() const;

  bool operator==(const Permutation&) const = default;

 private:
  std::vector<Move> moves_;
};

inline std::vector<const Permutation*> pointers_to(const std::vector<Permutation>& permutations) {
  std::vector<const Permutation*> pointers;
  pointers.reserve(permutations.size());
  for (const Permutation& permutation : permutations) pointers.push_back(&permutation);
  return pointers;
}

}  // namespace orbical
