// The only file that touches nauty. Its stop flag is shared by all threads, so a search is ended
// by an exception from a callback instead. That leaks nothing: nauty keeps its memory in
// thread-local arrays, which are freed after every call.

#include "symmetry/detect/nauty.hpp"

#include <cmath>
#include <memory>

#include "symmetry/detect/refinement.hpp"

// nauty's headers use the C spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nausparse.h>

static_assert(HAVE_TLS, "instances in different threads need a nauty with thread-local storage");

namespace orbical {
namespace {

constexpr Vertex kMostVertices = 4'000'000;
constexpr std::uint64_t kFreePasses = 6;

struct GaveUp : std::exception {};

/// The graph in nauty's form. Where binary clauses are edges, the link between a literal and its
/// negation runs through a vertex of its own.
struct NautyGraph {
  explicit NautyGraph(const Graph& source) {
    const Vertex links = has_binary_clause(source) ? source.literal_count() / 2 : 0;
    for (Vertex vertex = 0; vertex < source.size() + links; ++vertex) {
      starts.push_back(edges.size());
      if (vertex >= source.size()) {
        const int positive = static_cast<int>(2 * (vertex - source.size()));
        edges.insert(edges.end(), {positive, positive + 1});
      } else {
        edges.insert(edges.end(), source.neighbours[vertex].begin(),
                     source.neighbours[vertex].end());
        if (source.is_literal(vertex)) {
          edges.push_back(static_cast<int>(links > 0 ? source.size() + vertex / 2 : vertex ^ 1U));
        }
      }
      degrees.push_back(static_cast<int>(edges.size() - starts.back()));
    }
    const Partition partition = colour_classes(source);
    labels.assign(partition.vertices.begin(), partition.vertices.end());
    cell_continues.assign(labels.size(), 1);
    for (std::uint32_t cell = 0; cell < source.size(); cell += partition.cell_size[cell]) {
      cell_continues[cell + partition.cell_size[cell] - 1] = 0;
      if (links > 0 && cell < source.literal_count()) add_link_cell(source, partition, cell);
    }
  }

  /// nauty scans a whole cell at each split, so one cell for all links would take quadratic time.
  void add_link_cell(const Graph& source, const Partition& partition, std::uint32_t cell) {
    for (const Vertex literal : partition.cell(cell)) {
      if (std::pair(cell, literal) > std::pair(partition.cell_of[literal ^ 1U], literal ^ 1U))
        continue;
      labels.push_back(static_cast<int>(source.size() + literal / 2));
      cell_continues.push_back(1);
    }
    cell_continues.back() = 0;
  }

  static bool has_binary_clause(const Graph& source) {
    for (Vertex literal = 0; literal < source.literal_count(); ++literal) {
      for (const Vertex neighbour : source.neighbours[literal]) {
        if (source.is_literal(neighbour)) return true;
      }
    }
    return false;
  }

  std::vector<std::size_t> starts;
  std::vector<int> degrees;
  std::vector<int> edges;
  std::vector<int> labels;
  std::vector<int> cell_continues;
};

/// What the callbacks need. nauty passes them no pointer of ours.
class Search {
 public:
  Search(const Graph& source, Budget& budget)
      : graph_(source), budget_(budget), last_success_(budget.spent()) {
    current = this;
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() {
    current = nullptr;
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
  }

  Automorphisms run() {
    NautyGraph input(graph_);
    std::vector<int> orbits(input.labels.size());
    SG_DECL(sparse);
    sparse.nv = static_cast<int>(input.labels.size());
    sparse.nde = sparse.elen = input.edges.size();
    sparse.vlen = sparse.dlen = input.labels.size();
    sparse.v = input.starts.data();
    sparse.d = input.degrees.data();
    sparse.e = input.edges.data();
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.userautomproc = on_generator;
    options.userlevelproc = on_level;
    options.usernodeproc = on_node;
    statsblk statistics;
    probe_memory(input.labels.size());
    try {
      sparsenauty(&sparse, input.labels.data(), input.cell_continues.data(), orbits.data(),
                  &options, &statistics, nullptr);
      result_.complete = statistics.errstatus == 0;
    } catch (const GaveUp&) {
      budget_.lose_patience(budget_.spent() - last_success_);
    }
    return std::move(result_);
  }

 private:
  /// nauty exits when an allocation fails. This throws std::bad_alloc first.
  static void probe_memory(std::size_t vertices) {
    constexpr std::size_t kBytesPerVertex = 320;
    ::operator delete(::operator new(kBytesPerVertex* vertices));
  }

  // NOLINTBEGIN(readability-non-const-parameter): nauty fixes the signatures
  static void on_generator(int, int* images, int*, int, int, int) {
    std::vector<Permutation::Move> moves;
    for (Vertex vertex = 0; vertex < current->graph_.literal_count(); vertex += 2) {
      const auto image = static_cast<Vertex>(images[vertex]);
      if (image != vertex) moves.push_back({vertex / 2, Lit::from_code(image)});
    }
    current->result_.generators.emplace_back(std::move(moves));
    current->last_success_ = current->budget_.spent();
  }

  static void on_level(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
    current->result_.log10_order += std::log10(index);
  }

  /// A node scans the partition, and refines about as much of the graph as it gains in cells.
  static void on_node(graph*, int*, int*, int level, int cells, int, int, int, int vertices) {
    Search& search = *current;
    search.cells_at_level_.resize(static_cast<std::size_t>(level));
    search.cells_at_level_.back() = cells;
    const int gained = cells - (level > 1 ? search.cells_at_level_[level - 2] : 0);
    const std::uint64_t volume = search.graph_.volume();
    const std::uint64_t refined = 4 * volume * static_cast<std::uint64_t>(gained) / vertices;
    search.budget_.spend(2 * static_cast<std::uint64_t>(vertices) + volume / 8 + refined);
    const std::uint64_t fruitless = search.budget_.spent() - search.last_success_;
    if (search.budget_.exhausted() ||
        fruitless > search.budget_.patience() + kFreePasses * volume) {
      throw GaveUp();
    }
  }
  // NOLINTEND(readability-non-const-parameter)

  static inline thread_local Search* current = nullptr;

  const Graph& graph_;
  Budget& budget_;
  std::uint64_t last_success_;
  std::vector<int> cells_at_level_;
  Automorphisms result_;
};

}  // namespace

Automorphisms run_nauty(const Graph& graph, Budget& budget) {
  if (graph.size() > kMostVertices || budget.exhausted()) return {};
  return Search(graph, budget).run();
}

}  // namespace orbical
