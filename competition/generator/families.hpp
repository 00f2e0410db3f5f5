#pragma once

#include <utility>
#include <vector>

#include "competition/generator/random.hpp"
#include "symmetry/core/formula.hpp"

namespace orbical::generator {

using Edges = std::vector<std::pair<Var, Var>>;

/// Variable p * holes + h + 1 puts pigeon p into hole h.
Formula pigeonhole(Var pigeons, Var holes);
/// n pigeons fly through 2n resting places into n - 1 holes.
Formula relativised_pigeonhole(Var pigeons);
/// Some graph on these vertices has the clique and the colouring.
Formula clique_colouring(Var vertices, Var clique, Var colours);
/// The elements can be partitioned into sets of the given size.
Formula counting(Var elements, Var size);
/// Vertices count from 0. Variable v * colours + c + 1 gives vertex v colour c.
Formula colouring(Var vertices, const Edges& edges, Var colours);

/// An odd or an even number of the literals are true, written as all its clauses.
void add_parity(Formula& formula, Clause literals, bool odd);
/// A variable for each edge. Vertex 0 has the given parity, and all others have an even one.
Formula tseitin(const Edges& edges, bool odd);
Edges grid(Var side);
/// Two random cycles through all vertices: connected, and of degree 4.
Edges random_regular_graph(Var vertices, Random& random);

/// Three literals a clause, and 4.2 clauses a variable.
Formula random_formula(Var variables, Random& random);
/// Tasks around the clock for `spare` more workers than the busiest minute needs. It is the
/// benchmark family of competition/benchmarks.tex.
Formula roster(Var tasks, int spare, Random& random);

/// Appends `part` on new variables.
void append_disjoint(Formula& formula, const Formula& part);
/// Renumbers and negates variables, and reorders clauses and literals.
Formula shuffled(const Formula& formula, Random& random);

}  // namespace orbical::generator
