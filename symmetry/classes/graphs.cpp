#include "symmetry/classes/graphs.hpp"

#include <map>
#include <set>

#include "symmetry/table/name.hpp"

namespace orbical {
namespace {

class GraphBuilder {
 public:
  using Vertex = MarkedGraph::Vertex;
  enum class Kind : std::uint8_t {
    kShown,
    kHidden,
    kVariable,
    kConstraint,
    kWeight,
    kPoint,
    kCell
  };

  /// Vertices have one colour if they agree in the kind and both numbers.
  Vertex add(Kind kind, std::uint64_t first = 0, std::uint64_t second = 0, Lit literal = {}) {
    const auto colour = colours_.try_emplace({kind, first, second}, colours_.size()).first;
    const auto vertex = static_cast<Vertex>(graph_.size());
    graph_.colours.push_back(colour->second);
    graph_.literals.push_back(literal);
    if (kind == Kind::kShown || kind == Kind::kCell) graph_.marked.push_back(vertex);
    return vertex;
  }
  void join(Vertex first, Vertex second) { edges_.emplace_back(first, second); }

  MarkedGraph finish() && {
    graph_.degrees.assign(graph_.size(), 0);
    for (const auto& [first, second] : edges_) {
      ++graph_.degrees[first];
      ++graph_.degrees[second];
    }
    graph_.starts.resize(graph_.size());
    std::size_t end = 0;
    for (std::size_t vertex = 0; vertex < graph_.size(); ++vertex)
      graph_.starts[vertex] = end += static_cast<std::size_t>(graph_.degrees[vertex]);
    graph_.neighbours.resize(end);
    for (const auto& [first, second] : edges_) {
      graph_.neighbours[--graph_.starts[first]] = second;
      graph_.neighbours[--graph_.starts[second]] = first;
    }
    return std::move(graph_);
  }

 private:
  MarkedGraph graph_;
  std::map<std::tuple<Kind, std::uint64_t, std::uint64_t>, std::uint32_t> colours_;
  std::vector<std::pair<Vertex, Vertex>> edges_;
};

/// The points have a layer of vertices for each role that they can play in one cell, such as an
/// arc's tail and its head.
class PointLayers {
 public:
  PointLayers(const Table& table, GraphBuilder& builder) : table_(table), builder_(builder) {}

  /// The first vertex of each axis's layer.
  std::vector<MarkedGraph::Vertex> of(const Relation& relation) {
    std::vector<MarkedGraph::Vertex> firsts;
    std::vector<std::uint32_t> roles(table_.set_sizes.size(), 0);
    for (std::size_t axis = 0; axis < relation.axes.size(); ++axis) {
      std::size_t same = 0;
      while (same < axis && !is_symmetric_in(table_, relation, same, axis)) ++same;
      const std::uint32_t set = relation.axes[axis];
      firsts.push_back(same < axis ? firsts[same] : layer(set, roles[set]++));
    }
    return firsts;
  }

 private:
  MarkedGraph::Vertex layer(std::uint32_t set, std::uint32_t role) {
    const auto [known, is_new] = firsts_.try_emplace({set, role});
    for (Point point = 0; is_new && point < table_.set_sizes[set]; ++point) {
      const MarkedGraph::Vertex vertex = builder_.add(GraphBuilder::Kind::kPoint, set, role);
      if (point == 0) known->second = vertex;
      if (role > 0) builder_.join(vertex, firsts_.at({set, 0}) + point);
    }
    return known->second;
  }

  const Table& table_;
  GraphBuilder& builder_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, MarkedGraph::Vertex> firsts_;
};

}  // namespace

/// A vertex joins a variable's two literals, so that an edge between literals can be a clause.
MarkedGraph graph_of(const Formula& formula, std::span<const Var> shown) {
  using Kind = GraphBuilder::Kind;
  constexpr MarkedGraph::Vertex kAbsent = -1;
  GraphBuilder builder;
  std::vector<MarkedGraph::Vertex> vertices(formula.code_count(), kAbsent);
  const auto add_variable = [&](Var var, Kind kind) {
    const MarkedGraph::Vertex middle = builder.add(Kind::kVariable);
    for (const Lit lit : {Lit(var), ~Lit(var)})
      builder.join(middle, vertices[lit.code()] = builder.add(kind, formula.price(lit), 0, lit));
  };
  for (const Var var : shown) add_variable(var, Kind::kShown);
  for (const Lit lit : formula.literals()) {
    if (vertices[lit.code()] == kAbsent) add_variable(lit.var(), Kind::kHidden);
  }
  for (ClauseIndex index = 0; index < formula.size(); ++index) {
    const Clause literals = formula[index];
    if (literals.size() == 2 && !formula.is_count(index)) {
      builder.join(vertices[literals[0].code()], vertices[literals[1].code()]);
      continue;
    }
    const MarkedGraph::Vertex constraint = builder.add(Kind::kConstraint, formula.needed(index));
    for (std::size_t at = 0; at < literals.size(); ++at) {
      const Coefficient weight = formula.constraint(index).weight(at);
      const MarkedGraph::Vertex end = weight == 1 ? constraint : builder.add(Kind::kWeight, weight);
      if (weight > 1) builder.join(constraint, end);
      builder.join(end, vertices[literals[at].code()]);
    }
  }
  return std::move(builder).finish();
}

std::optional<MarkedGraph> graph_of(const FoundTable& found, std::span<const Var> shown) {
  const Table& table = found.table;
  GraphBuilder builder;
  PointLayers layers(table, builder);
  for (std::size_t number = 0; number < table.relations.size(); ++number) {
    const Relation& relation = table.relations[number];
    const std::vector<MarkedGraph::Vertex> firsts = layers.of(relation);
    std::map<Lit, std::set<MarkedGraph::Vertex>> points_of;
    for (const Tuple& at : table.tuples(relation)) {
      auto& points = points_of[relation.cells[table.cell_index(relation, at)]];
      for (std::size_t axis = 0; axis < firsts.size(); ++axis)
        points.insert(firsts[axis] + at[axis]);
      if (points.size() > firsts.size()) return std::nullopt;
    }
    for (const auto& [cell, points] : points_of) {
      const MarkedGraph::Vertex vertex = builder.add(GraphBuilder::Kind::kCell, number, 0, cell);
      for (const MarkedGraph::Vertex point : points) builder.join(vertex, point);
    }
  }
  const std::vector<Lit> cells = table.variables();
  for (const Var var : shown) {
    if (std::ranges::binary_search(cells, Lit(var))) continue;
    for (const std::vector<Permutation>& swaps : found.swaps) {
      const auto moves_it = [&](const Permutation& swap) { return swap(Lit(var)) != Lit(var); };
      if (std::ranges::any_of(swaps, moves_it)) return std::nullopt;
    }
    builder.add(GraphBuilder::Kind::kShown, var, 0, Lit(var));
  }
  return std::move(builder).finish();
}

}  // namespace orbical
