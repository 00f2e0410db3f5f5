#pragma once

#include "competition/generator/encodings.hpp"
#include "competition/generator/families.hpp"

namespace orbical::generator {

/// Each pigeon needs a hole, and a hole takes `each` of them.
Formula shared_holes(Var pigeons, Var holes, Var each, Encoding encoding);
/// Each vertex has exactly one colour.
Formula exact_colouring(Var vertices, const Edges& edges, Var colours, Encoding encoding);
/// Some graph with at least so many edges has no triangle.
Formula triangle_free(Var vertices, Var edges, Encoding encoding);
/// Each round seats all guests at tables of the given size, and no two guests meet twice.
Formula seating(Var tables, Var size, Var rounds, Encoding encoding);
/// Sets of `size` points, any two of which share at most one point.
Formula packing(Var points, Var size, Var sets, Encoding encoding);

}  // namespace orbical::generator
