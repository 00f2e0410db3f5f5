// Colour refinement with a worklist of splitting cells, which leaves out the largest part of each
// split, after Hopcroft.

#include "symmetry/detect/refinement.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace orbical {

Refiner::Refiner(const Graph& graph, Partition& partition, Budget& budget)
    : graph_(graph),
      partition_(partition),
      budget_(budget),
      position_(graph.size()),
      counts_(graph.size(), 0),
      touched_in_cell_(graph.size(), 0),
      queued_(graph.size(), false) {}

Hash Refiner::run(std::span<const std::uint32_t> splitters, Until until) {
  budget_.spend(graph_.size() / 2);
  trace_ = literal_cells_ = 0;
  for (std::uint32_t at = 0; at < graph_.size(); ++at) position_[partition_.vertices[at]] = at;
  for (std::uint32_t cell = 0; cell < graph_.literal_count(); cell += partition_.cell_size[cell])
    ++literal_cells_;
  for (const std::uint32_t cell : splitters) enqueue(cell);
  while (!queue_.empty()) {
    const std::uint32_t splitter = queue_.front();
    queue_.pop_front();
    queued_[splitter] = false;
    if (until == Until::kLiteralsApart && literal_cells_ == graph_.literal_count()) continue;
    count_neighbours(splitter);
    std::ranges::sort(touched_cells_);
    for (const std::uint32_t cell : touched_cells_) split(cell);
    touched_cells_.clear();
  }
  partition_.discrete = literal_cells_ == graph_.literal_count();
  return trace_;
}

void Refiner::enqueue(std::uint32_t cell) {
  queued_[cell] = true;
  queue_.push_back(cell);
}

void Refiner::count_neighbours(std::uint32_t splitter) {
  constexpr std::uint32_t kNegationLink = 1U << 31U;
  // A copy, as counting reorders the cells, the splitter too.
  members_.assign(partition_.cell(splitter).begin(), partition_.cell(splitter).end());
  for (const Vertex vertex : members_) {
    if (graph_.is_literal(vertex)) count(vertex ^ 1U, kNegationLink);
    for (const Vertex neighbour : graph_.neighbours.of(vertex, budget_)) count(neighbour, 1);
  }
}

/// Gathers the touched vertices at the end of their cell.
void Refiner::count(Vertex vertex, std::uint32_t amount) {
  if (counts_[vertex] == 0) {
    const std::uint32_t cell = partition_.cell_of[vertex];
    if (partition_.cell_size[cell] == 1) return;
    if (touched_in_cell_[cell]++ == 0) touched_cells_.push_back(cell);
    const std::uint32_t target = cell + partition_.cell_size[cell] - touched_in_cell_[cell];
    const Vertex displaced = partition_.vertices[target];
    std::swap(partition_.vertices[target], partition_.vertices[position_[vertex]]);
    std::swap(position_[vertex], position_[displaced]);
  }
  counts_[vertex] += amount;
}

void Refiner::split(std::uint32_t cell) {
  const std::uint32_t end = cell + partition_.cell_size[cell];
  const std::uint32_t first_touched = end - std::exchange(touched_in_cell_[cell], 0);
  const std::span<Vertex> touched(partition_.vertices.data() + first_touched, end - first_touched);
  const auto count_of = [&](Vertex vertex) { return counts_[vertex]; };
  if (!std::ranges::is_sorted(touched, {}, count_of)) std::ranges::sort(touched, {}, count_of);

  trace_ = mix(trace_ + counts_[touched.back()], first_touched);
  parts_.assign(1, cell);
  std::uint32_t previous_count = first_touched > cell ? 0 : counts_[touched.front()];
  for (std::uint32_t at = first_touched; at < end; ++at) {
    const Vertex vertex = partition_.vertices[at];
    if (counts_[vertex] != previous_count) parts_.push_back(at);
    previous_count = std::exchange(counts_[vertex], 0);
    position_[vertex] = at;
    partition_.cell_of[vertex] = parts_.back();
  }
  budget_.spend(4 + 2 * touched.size());
  if (parts_.size() == 1) return;

  for (std::size_t i = 0; i < parts_.size(); ++i) {
    partition_.cell_size[parts_[i]] = (i + 1 < parts_.size() ? parts_[i + 1] : end) - parts_[i];
  }
  if (graph_.is_literal(touched.front())) literal_cells_ += parts_.size() - 1;
  const auto size_of = [&](std::uint32_t part) { return partition_.cell_size[part]; };
  const std::uint32_t left_out = queued_[cell] ? cell : std::ranges::max(parts_, {}, size_of);
  for (const std::uint32_t part : parts_) {
    trace_ += mix(part);
    if (part != left_out) enqueue(part);
  }
}

Partition colour_classes(const Graph& graph, Budget& budget) {
  // The top bit keeps literals apart from the other vertices, and puts them first.
  const auto key_of = [&](Vertex vertex) {
    constexpr Hash kTopBit = Hash{1} << 63U;
    return graph.is_literal(vertex) ? graph.colours[vertex] & ~kTopBit
                                    : graph.colours[vertex] | kTopBit;
  };
  Partition partition;
  partition.cell_of.resize(graph.size());
  std::unordered_map<Hash, std::uint32_t> class_of_key;
  std::vector<std::pair<Hash, std::uint32_t>> classes;
  std::vector<std::uint32_t> sizes;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const auto [entry, is_new] = class_of_key.try_emplace(key_of(vertex), classes.size());
    budget.spend(is_new ? 24 : 2);
    if (is_new) {
      classes.emplace_back(*entry);
      sizes.push_back(0);
    }
    ++sizes[partition.cell_of[vertex] = entry->second];
  }
  std::ranges::sort(classes);

  std::vector<std::uint32_t> cell_of_class(classes.size());
  std::uint32_t start = 0;
  for (const auto& [key, index] : classes) {
    cell_of_class[index] = start;
    start += sizes[index];
  }
  partition.vertices.resize(graph.size());
  partition.cell_size.assign(graph.size(), 0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const std::uint32_t cell = partition.cell_of[vertex] = cell_of_class[partition.cell_of[vertex]];
    partition.vertices[cell + partition.cell_size[cell]++] = vertex;
  }
  return partition;
}

Partition refine(const Graph& graph, Vertex equitable_vertices, Budget& budget) {
  Partition partition = colour_classes(graph, budget);
  std::vector<std::uint32_t> splitters;
  for (std::uint32_t cell = 0; cell < graph.size(); cell += partition.cell_size[cell]) {
    if (partition.vertices[cell] >= equitable_vertices) splitters.push_back(cell);
  }
  Refiner(graph, partition, budget).run(splitters, Refiner::Until::kLiteralsApart);
  return partition;
}

}  // namespace orbical
