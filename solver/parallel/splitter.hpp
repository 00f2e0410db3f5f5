#pragma once

#include <functional>
#include <memory>

#include "proof/cube_proof.hpp"
#include "solver/parallel/lookahead.hpp"

namespace orbical {

struct Leaf {
  Cube cube;
  /// Its estimated part of the work. It is 0 where lookahead has refuted the cube.
  double share = 1;
};

/// Cuts cubes into smaller ones. The result repeats, and no answer rests on it: even a cube that
/// lookahead refutes goes to a solver.
class Splitter {
 public:
  /// The formula must outlive it. The weights are a Survey's.
  Splitter(const Formula& formula, const std::vector<float>& weights);

  /// Sorted leaves that cover the roots. `wanted` of them are open, unless fewer can be had.
  /// Throws Interrupted on a stop.
  std::vector<Leaf> split(const std::vector<Cube>& roots, std::size_t wanted,
                          const std::function<bool()>& stop_requested);

 private:
  struct Node {
    Leaf leaf;
    /// By failed literals on the way here.
    std::vector<Lit> implied;
    /// The parent's best variables.
    std::shared_ptr<const std::vector<Var>> ranking;
  };
  struct Branching {
    Var var;
    double if_true;
    double if_false;
  };

  /// The best first. None if the node is refuted, and empty if it has no free variable.
  std::optional<std::vector<Branching>> look_ahead(Node& node, std::uint64_t work,
                                                   const std::function<bool()>& stop_requested);
  bool enter(const Node& node);
  std::vector<Var> candidates(const Node& node);

  Lookahead lookahead_;
  std::vector<Var> by_weight_;
  std::vector<bool> listed_;
};

/// Each part gets about the same share, from all over the tree, and its cubes sorted.
std::vector<std::vector<Cube>> deal(std::vector<Leaf> leaves, std::size_t parts);

}  // namespace orbical
