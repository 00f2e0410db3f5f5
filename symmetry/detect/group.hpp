#pragma once

#include <string>
#include <vector>

#include "symmetry/core/permutation.hpp"

namespace orbical {

/// An orbit of variables under a chain, such as a column under the swaps of rows.
struct ChainOrbit {
  /// One literal a variable, sorted by the points that it belongs to. Swaps keep these signs
  /// wherever they can.
  std::vector<Lit> literals;
  /// The number of points that a variable belongs to: 1 in a matrix, 2 for the edges of a graph.
  unsigned arity = 0;
};

/// Interchangeable points, such as the rows of a matrix: swap j exchanges points j and j + 1.
/// The swaps satisfy the Coxeter relations, so they generate the symmetric group on the points.
struct SwapChain {
  std::vector<Permutation> swaps;
  std::vector<ChainOrbit> orbits;
  /// Chains of one level commute. A later level moves earlier chains as wholes, or fixes them.
  unsigned level = 0;

  std::size_t points() const { return swaps.size() + 1; }
};

/// Symmetries that move no variable of another component.
struct Component {
  std::vector<SwapChain> chains;
  std::vector<Permutation> others;
  double log10_order = 0;

  bool is_trivial() const { return chains.empty() && others.empty(); }
  /// From here on, the lex-leader clauses of loose generators leave nearly all of it unbroken.
  bool is_large() const { return log10_order >= 8; }
  std::vector<const Permutation*> generators() const {
    std::vector<const Permutation*> all;
    for (const SwapChain& chain : chains) {
      for (const Permutation& swap : chain.swaps) all.push_back(&swap);
    }
    for (const Permutation& other : others) all.push_back(&other);
    return all;
  }
};

/// A symmetry that negates `pivot`. Mostly it does nothing but negate variables.
struct Flip {
  Var pivot = 0;
  Permutation symmetry;
};

struct Group {
  /// In echelon form: no later flip moves a flip's pivot.
  std::vector<Flip> flips;
  std::vector<Component> components;
  /// If so, the components cannot be broken until the pivots are fixed and out of the formula.
  bool components_move_pivots = false;
  /// False if the formula may have more symmetry than these generate.
  bool complete = true;

  bool is_trivial() const { return flips.empty() && components.empty(); }
  std::vector<const Permutation*> generators() const;
  double log10_order() const;
};

/// The digits of a small order, and a form like "2.613e52" for a large one.
std::string format_group_order(double log10_order);

}  // namespace orbical
