#include "symmetry/classes/class_group.hpp"

#include "symmetry/classes/graphs.hpp"
#include "symmetry/core/invariant.hpp"

namespace orbical {
namespace {

/// The key is a sum, so the order of the facts does not matter.
void add_fact(ClassKey& key, std::uint64_t first, std::uint64_t second) {
  constexpr Hash kOtherSeed = 0x9e3779b97f4a7c15ULL;
  const Hash fact = first << 32U | second;
  key.low += mix(mix(fact));
  key.high += mix(mix(fact ^ kOtherSeed) + fact);
}

}  // namespace

bool keeps(const Permutation& permutation, std::span<const Var> variables) {
  return std::ranges::all_of(permutation.moves(), [&](const Permutation::Move& move) {
    return std::ranges::binary_search(variables, move.var) ==
           std::ranges::binary_search(variables, move.image.var());
  });
}

ClassGroup::ClassGroup(const Formula& formula, std::vector<Var> shown)  // NOLINT(*-pass-by-value)
    : formula_(formula), shown_(std::move(shown)), unlimited_(Budget::unlimited()) {}

std::unique_ptr<ClassGroup> ClassGroup::of_all(const Formula& formula, std::vector<Var> shown,
                                               Budget& budget) {
  std::unique_ptr<ClassGroup> group(new ClassGroup(formula, std::move(shown)));
  const Graph& graph =
      group->own_graph_.emplace(with_kernel(graph_of(formula, group->shown_), budget));
  Labelling all = label(graph.marked, graph.marked.colours, Wanted::kGenerators, budget);
  group->order_ = all.order / graph.kernel;
  group->generators_ = std::move(all.generators);
  for (const Permutation& generator : group->generators_)
    assert_invariant(group->contains(generator), "nauty's generators are symmetries");
  return group;
}

std::unique_ptr<ClassGroup> ClassGroup::generated_by(std::vector<Permutation> generators,
                                                     const Formula& formula, std::vector<Var> shown,
                                                     Budget& budget) {
  std::unique_ptr<ClassGroup> group(new ClassGroup(formula, std::move(shown)));
  for (const Permutation& generator : generators)
    assert_invariant(group->contains(generator), "the generators are symmetries");
  group->order_ = group->chain_.emplace(generators, group->shown_, budget).order();
  group->generators_ = std::move(generators);
  return group;
}

bool ClassGroup::contains(const Permutation& permutation) {
  if (chain_) return chain_->contains(permutation);
  const auto is_inside = [&](const Permutation::Move& move) {
    return std::max(move.var, move.image.var()) <= formula_.max_var();
  };
  return std::ranges::all_of(permutation.moves(), is_inside) && keeps(permutation, shown_) &&
         index_.is_symmetry(permutation);
}

ClassGroup::Graph ClassGroup::with_kernel(MarkedGraph graph, Budget& budget) {
  std::vector<std::uint32_t> colours = graph.colours;
  for (const MarkedGraph::Vertex vertex : graph.marked)
    colours[vertex] = static_cast<std::uint32_t>(graph.size()) + vertex;
  GroupOrder kernel = label(graph, colours, Wanted::kOrder, budget).order;
  return {std::move(graph), std::move(kernel)};
}

void ClassGroup::offer(MarkedGraph graph, Budget& budget) {
  if (graph_) return;
  budget.attempt([&] {
    Graph offered = with_kernel(std::move(graph), budget);
    const GroupOrder all =
        label(offered.marked, offered.marked.colours, Wanted::kOrder, budget).order;
    if (all == order_ * offered.kernel) graph_ = std::move(offered);
  });
}

void ClassGroup::offer_own_graph(Budget& budget) {
  if (!graph_ && own_graph_) graph_ = std::move(own_graph_);
  if (!graph_) offer(graph_of(formula_, shown_), budget);
  own_graph_.reset();
}

ClassGroup::Class ClassGroup::classify(Values values, Budget& budget) const {
  if (graph_ && !order_.is_one()) return classify_by_graph(values, budget);
  StabiliserChain::Image image;
  for (const Var var : shown_) image.values.push_back(values[Lit(var).code()] > 0);
  if (!order_.is_one()) image = chain_.value().least_image(image.values, budget);
  Class result{{}, std::move(image.elements)};
  for (std::size_t at = 0; at < shown_.size(); ++at) add_fact(result.key, at, image.values[at]);
  return result;
}

/// Only the order of the vertices is taken from nauty. So, but for a collision of the hash, equal
/// keys mean isomorphic graphs, whatever nauty does.
ClassGroup::Class ClassGroup::classify_by_graph(Values values, Budget& budget) const {
  const MarkedGraph& graph = graph_.value().marked;
  std::vector<std::uint32_t> colours = graph.colours;
  for (std::uint32_t& colour : colours) colour *= 2;
  for (const MarkedGraph::Vertex vertex : graph.marked)
    colours[vertex] += values[graph.literals[vertex].code()] > 0 ? 1 : 0;
  const Labelling canonical = label(graph, colours, Wanted::kCanonical, budget);
  const auto size = static_cast<std::uint32_t>(graph.size());
  std::vector<std::uint32_t> places(size, size);
  for (std::uint32_t place = 0; place < size; ++place) places[canonical.vertices[place]] = place;
  Class result{{}, canonical.order / graph_.value().kernel};
  for (std::uint32_t vertex = 0; vertex < size; ++vertex) {
    assert_invariant(places[vertex] < size, "a labelling is a permutation");
    add_fact(result.key, places[vertex], size + colours[vertex]);
    for (int at = 0; at < graph.degrees[vertex]; ++at) {
      const std::uint32_t other = places[graph.neighbours[graph.starts[vertex] + at]];
      if (other < places[vertex]) add_fact(result.key, places[vertex], other);
    }
  }
  return result;
}

}  // namespace orbical
