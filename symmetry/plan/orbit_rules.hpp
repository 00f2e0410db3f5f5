#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/move_index.hpp"
#include "symmetry/core/union_find.hpp"
#include "symmetry/plan/fixing.hpp"

namespace orbical {

/// The fixing rules that need nothing but the orbits of some generators.
class OrbitRules {
 public:
  OrbitRules(std::vector<const Permutation*> generators, FormulaIndex& index);

  /// A literal that shares an orbit with its negation becomes true.
  std::optional<Fixing> negation();
  /// Of the longest exactly-one clause that lies in one orbit, one literal becomes true.
  std::optional<Fixing> clausal();
  /// Binary clauses say that `leader` is true if any literal of its orbit is.
  std::optional<Fixing> stabiliser(Lit leader);

  /// A literal of the largest orbit, or none.
  Lit largest_orbit();

 private:
  struct Visit {
    Lit literal;
    std::uint32_t parent;
    std::uint32_t generator;
  };

  std::vector<Lit> representatives();
  std::vector<Visit> search_from(Lit root) const;
  bool is_self_negating(Lit lit) { return orbits_.same(moves_.slot(lit), moves_.slot(~lit)); }
  bool is_exactly_one_in_orbit(Clause clause);
  OrderedSymmetries leader_first(Lit leader, std::vector<Lit> targets) const;

  std::vector<const Permutation*> generators_;
  FormulaIndex& index_;
  MoveIndex moves_;
  UnionFind orbits_;
};

}  // namespace orbical
