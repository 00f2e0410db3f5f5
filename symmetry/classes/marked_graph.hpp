#pragma once

#include <vector>

#include "symmetry/core/literal.hpp"

namespace orbical {

/// A coloured graph whose automorphisms are a group on the shown variables. An assignment colours
/// it further, and two assignments are in one class just if their graphs are isomorphic.
struct MarkedGraph {
  using Vertex = int;

  std::vector<std::uint32_t> colours;
  /// By vertex: the literal that it stands for, if any.
  std::vector<Lit> literals;
  /// The vertices that take their literal's value.
  std::vector<Vertex> marked;
  /// The adjacency lists, in nauty's sparse form.
  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<Vertex> neighbours;

  std::size_t size() const { return colours.size(); }
};

}  // namespace orbical
