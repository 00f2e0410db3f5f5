// Unlike detection, this leaves the work on the graph to nauty's own routines: that classes are
// told apart rests on them.

#include "symmetry/classes/labelling.hpp"

#include <numeric>
#include <stdexcept>

#include "symmetry/detect/nauty_call.hpp"

// nauty's headers use the C spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nausparse.h>

namespace orbical {
namespace {

/// What the callbacks need. nauty passes them no pointer of ours.
class Labeller {
 public:
  Labeller(const MarkedGraph& marked, Budget& budget) : graph_(marked), budget_(budget) {
    current = this;
  }
  Labeller(const Labeller&) = delete;
  Labeller& operator=(const Labeller&) = delete;
  ~Labeller() {
    current = nullptr;
    nausparse_freedyn();
  }

  Labelling run(std::span<const std::uint32_t> colours, Wanted wanted) && {
    std::vector<int>& labels = result_.vertices;
    labels.resize(graph_.size());
    std::iota(labels.begin(), labels.end(), 0);
    std::ranges::sort(labels, {}, [&](int vertex) { return std::pair(colours[vertex], vertex); });
    std::vector<int> cell_continues(labels.size(), 0);
    for (std::size_t at = 0; at + 1 < labels.size(); ++at)
      cell_continues[at] = colours[labels[at]] == colours[labels[at + 1]] ? 1 : 0;

    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.getcanon = wanted == Wanted::kCanonical ? TRUE : FALSE;
    options.usernodeproc = on_node;
    options.userlevelproc = on_level;
    if (wanted == Wanted::kGenerators) options.userautomproc = on_generator;
    // With room for the canonical graph, nauty allocates none that we would have to free.
    MarkedGraph room;
    if (wanted == Wanted::kCanonical) {
      room.starts.resize(graph_.size());
      room.degrees.resize(graph_.size());
      room.neighbours.resize(graph_.neighbours.size());
    }
    sparsegraph source = view_of(graph_);
    sparsegraph canonical = view_of(room);
    std::vector<int> orbits(labels.size());
    statsblk statistics;
    NautyCall::probe_memory(graph_.size());
    sparsenauty(&source, labels.data(), cell_continues.data(), orbits.data(), &options, &statistics,
                &canonical);
    if (statistics.errstatus != 0)
      throw std::runtime_error("nauty cannot label a graph this large");
    return std::move(result_);
  }

 private:
  /// nauty changes only the canonical graph.
  static sparsegraph view_of(const MarkedGraph& marked) {
    sparsegraph view{};
    view.nv = static_cast<int>(view.vlen = view.dlen = marked.starts.size());
    view.nde = view.elen = marked.neighbours.size();
    view.v = const_cast<std::size_t*>(marked.starts.data());
    view.d = const_cast<int*>(marked.degrees.data());
    view.e = const_cast<int*>(marked.neighbours.data());
    return view;
  }

  // NOLINTBEGIN(readability-non-const-parameter): nauty fixes the signatures
  static void on_node(graph*, int*, int*, int level, int, int, int, int, int) {
    const MarkedGraph& marked = current->graph_;
    current->budget_.spend(marked.size() + marked.neighbours.size() / 4);
    current->call_.reach_level(level, marked.size());
    if (current->call_.is_too_deep(level)) throw OutOfBudget();
  }
  static void on_level(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
    current->result_.order.multiply(static_cast<std::uint32_t>(index));
  }
  static void on_generator(int, int* images, int*, int, int, int vertices) {
    const std::vector<Lit>& literals = current->graph_.literals;
    std::vector<Permutation::Move> moves;
    for (int vertex = 0; vertex < vertices; ++vertex) {
      if (literals[vertex] && !literals[vertex].negated())
        moves.push_back({literals[vertex].var(), literals[images[vertex]]});
    }
    current->result_.generators.emplace_back(std::move(moves));
  }
  // NOLINTEND(readability-non-const-parameter)

  static inline thread_local Labeller* current = nullptr;

  const MarkedGraph& graph_;
  Budget& budget_;
  NautyCall call_;
  Labelling result_;
};

}  // namespace

Labelling label(const MarkedGraph& graph, std::span<const std::uint32_t> colours, Wanted wanted,
                Budget& budget) {
  if (graph.size() == 0) return {};
  if (NautyCall::is_running())
    throw std::runtime_error("classes cannot be listed inside another solver's callback");
  return Labeller(graph, budget).run(colours, wanted);
}

}  // namespace orbical
