#pragma once

#include "symmetry/detect/graph.hpp"
#include "symmetry/detect/literal_colours.hpp"

namespace orbical {

/// The graph of the movable variables. What a clause holds besides them goes into its colour.
Graph build_model_graph(const Formula& formula, const LiteralColours& colouring, Budget& budget);

}  // namespace orbical
