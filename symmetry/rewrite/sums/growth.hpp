#pragma once

#include <unordered_map>
#include <vector>

#include "symmetry/rewrite/sums/joint.hpp"

namespace orbical::sums {

inline constexpr std::size_t kFewestInputs = 4;
inline constexpr std::size_t kMostInputs = 500;

/// The trees of joints that a formula shows. They may overlap.
struct Growth {
  std::vector<Joint> joints;
  /// With no wire left, or one that is an output. The most promising come first.
  std::vector<JointId> roots;
  /// By variable, the joints that have no other wire. Elsewhere it may pass for an input.
  std::unordered_map<Var, std::vector<JointId>> narrow;
};

/// Grows a tree from each place where a sum can start. It soon gives up if it finds none.
Growth grow_joints(const LiveClauses& clauses);

}  // namespace orbical::sums
