#include "symmetry/detect/model_graph.hpp"

#include <map>
#include <tuple>

namespace orbical {
namespace {

/// By their movable literals, sorted. Equal sets share a vertex, as two would look like a symmetry.
using ColouredSets = std::map<std::vector<Lit>, Hash>;

/// A weighted count becomes the set of its literals. Where literals of one colour have several
/// weights, it also gets nested sets: for each weight but the highest, those that are no heavier.
/// Nothing ties these together, so in rare cases the graph has a symmetry that the formula lacks.
/// That costs a generator, as each is verified.
void add_nested_sets(const Constraint& count, const LiteralColours& colouring, ColouredSets& sets,
                     Budget& budget) {
  Hash colour = count.needed;
  std::vector<std::tuple<Hash, Coefficient, Lit>> movable;
  for (std::size_t at = 0; at < count.literals.size(); ++at) {
    const Lit lit = count.literals[at];
    colour += mix(colouring.colours[lit.code()], count.weights[at]);
    if (colouring.movable[lit.var()])
      movable.emplace_back(colouring.colours[lit.code()], count.weights[at], lit);
  }
  std::ranges::sort(movable);
  const auto add_set = [&](std::size_t begin, std::size_t end, Hash of_set) {
    budget.spend(16 + 8 * (end - begin));
    std::vector<Lit> members;
    for (std::size_t at = begin; at < end; ++at) members.push_back(std::get<Lit>(movable[at]));
    std::ranges::sort(members);
    if (!members.empty()) sets[std::move(members)] += mix(colour, of_set);
  };
  add_set(0, movable.size(), 0);
  for (std::size_t begin = 0, end = 1; end < movable.size(); ++end) {
    if (std::get<Hash>(movable[end]) != std::get<Hash>(movable[begin])) {
      begin = end;
    } else if (std::get<Coefficient>(movable[end]) != std::get<Coefficient>(movable[end - 1])) {
      add_set(begin, end, std::get<Coefficient>(movable[end - 1]));
    }
  }
}

}  // namespace

Graph build_model_graph(const Formula& formula, const LiteralColours& colouring, Budget& budget) {
  Graph graph;
  budget.spend(colouring.movable.size() / 2);
  std::vector<Vertex> positive_vertex(colouring.movable.size());
  for (Var var = 1; var < colouring.movable.size(); ++var) {
    if (!colouring.movable[var]) continue;
    positive_vertex[var] = graph.size();
    graph.variables.push_back(var);
    graph.colours.push_back(colouring.colours[Lit(var).code()]);
    graph.colours.push_back(colouring.colours[(~Lit(var)).code()]);
  }
  const auto vertex_of = [&](Lit lit) { return positive_vertex[lit.var()] + (lit.code() & 1U); };

  std::vector<ClauseIndex> edges;
  std::vector<ClauseIndex> vertices;
  ColouredSets sets;
  for (const ClauseIndex index : colouring.open_clauses) {
    if (formula.is_weighted(index)) {
      add_nested_sets(formula.constraint(index), colouring, sets, budget);
      continue;
    }
    const Clause clause = formula[index];
    Hash fixed_part = clause.size() + (Hash{formula.needed(index) - 1} << 32U);
    std::size_t movable = 0;
    Lit last_movable;
    for (const Lit lit : clause) {
      if (colouring.movable[lit.var()]) {
        ++movable;
        last_movable = lit;
      } else {
        fixed_part += colouring.colours[lit.code()];
      }
    }
    budget.spend(clause.size());
    if (movable == 1) {
      graph.colours[vertex_of(last_movable)] += mix(fixed_part);
    } else if (movable == 2 && clause.size() == 2) {
      edges.push_back(index);
    } else if (movable > 0) {
      vertices.push_back(index);
      graph.colours.push_back(mix(fixed_part));
    }
  }
  for (const auto& [members, colour] : sets) graph.colours.push_back(colour);

  graph.neighbours = Neighbours(graph.size(), [&](auto add) {
    const auto join = [&](Vertex first, Vertex second) {
      add(first, second);
      add(second, first);
      budget.spend(1);
    };
    for (const ClauseIndex index : edges) {
      join(vertex_of(formula[index][0]), vertex_of(formula[index][1]));
    }
    Vertex vertex = graph.literal_count();
    for (const ClauseIndex index : vertices) {
      for (const Lit lit : formula[index]) {
        if (colouring.movable[lit.var()]) join(vertex, vertex_of(lit));
      }
      ++vertex;
    }
    for (const auto& [members, colour] : sets) {
      for (const Lit lit : members) join(vertex, vertex_of(lit));
      ++vertex;
    }
  });
  return graph;
}

}  // namespace orbical
