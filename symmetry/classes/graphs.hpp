#pragma once

#include <optional>

#include "symmetry/classes/marked_graph.hpp"
#include "symmetry/core/formula.hpp"
#include "symmetry/table/table.hpp"

namespace orbical {

/// Its automorphisms are the formula's symmetries that keep the shown variables and the prices, on
/// those and on the others that occur.
MarkedGraph graph_of(const Formula& formula, std::span<const Var> shown);

/// A far smaller graph, whose automorphisms are the relabellings of the table's points. None unless
/// each shown variable that they move is a cell, and its points tell it from all others.
std::optional<MarkedGraph> graph_of(const FoundTable& found, std::span<const Var> shown);

}  // namespace orbical
