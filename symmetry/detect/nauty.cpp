// nauty runs the search tree, and SearchNode does the work on the graph.

#include "symmetry/detect/nauty.hpp"

#include <pthread.h>

#include <bit>
#include <cmath>
#include <memory>

#include "symmetry/detect/nauty_call.hpp"
#include "symmetry/detect/search_node.hpp"

// nauty's headers use the C spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nauty.h>

static_assert(HAVE_TLS, "instances in different threads need a nauty with thread-local storage");

namespace orbical {
namespace {

constexpr Vertex kMostVertices = 4'000'000;
constexpr std::uint64_t kFreePasses = 6;

thread_local bool nauty_is_running = false;

struct GaveUp : std::exception {};

std::span<const char> stack_of_this_thread() {
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return {static_cast<const char*>(lowest), size};
}

/// The figure is rounded, so that runs repeat.
int deepest_level() {
  constexpr std::size_t kBytesPerLevel = 512;
  constexpr std::size_t kMostStack = 4U << 20U;
  constexpr std::size_t kStackOfAFibre = 32U << 10U;
  static thread_local const std::span<const char> stack = stack_of_this_thread();
  const std::uintptr_t height = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) -
                                reinterpret_cast<std::uintptr_t>(stack.data());
  const std::size_t left = height < stack.size() ? height : kStackOfAFibre;
  return static_cast<int>(std::min(std::bit_floor(left), kMostStack) / 2 / kBytesPerLevel);
}

/// What the callbacks need. nauty passes them no pointer of ours.
class Search {
 public:
  Search(const Graph& source, Budget& budget)
      : graph_(source), budget_(budget), node_(source, budget), last_success_(budget.spent()) {
    current = this;
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() { current = nullptr; }

  Automorphisms run() && {
    try {
      budget_.attempt([&] { call_nauty(); });
    } catch (const GaveUp&) {
      budget_.lose_patience(budget_.spent() - last_success_);
    }
    return std::move(result_);
  }

 private:
  void call_nauty() {
    constexpr int kStoredWordsPerSet = 1000;
    constexpr int kLevelsWithBestCell = 100;
    const Partition colours = colour_classes(graph_, budget_);
    std::vector<int> labels(colours.vertices.begin(), colours.vertices.end());
    std::vector<int> cell_continues(labels.size(), 1);
    for (std::uint32_t cell = 0; cell < graph_.size(); cell += colours.cell_size[cell]) {
      cell_continues[cell + colours.cell_size[cell] - 1] = 0;
    }
    dispatchvec routines{};
    routines.refine = routines.refine1 = refine;
    routines.targetcell = target_cell;
    routines.isautom = is_automorphism;
    routines.cheapautom = [](int*, int, boolean, int) -> boolean { return FALSE; };
    // nauty insists on this one, though only a canonical form needs it.
    routines.updatecan = [](graph*, graph*, int*, int, int, int) {};
    optionblk options{};
    options.tc_level = kLevelsWithBestCell;
    options.dispatch = &routines;
    options.userautomproc = on_generator;
    options.userlevelproc = on_level;

    const auto vertices = static_cast<int>(graph_.size());
    const int words = SETWORDSNEEDED(vertices);
    const int stored_words = kStoredWordsPerSet * words;
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): most of it is never touched
    const auto workspace = std::make_unique_for_overwrite<setword[]>(stored_words);
    std::vector<int> orbits(labels.size());
    statsblk statistics;
    graph unread = 0;
    NautyCall::probe_memory(graph_.size());
    nauty(&unread, labels.data(), cell_continues.data(), nullptr, orbits.data(), &options,
          &statistics, workspace.get(), stored_words, words, vertices, nullptr);
    result_.complete = statistics.errstatus == 0;
  }

  // NOLINTBEGIN(readability-non-const-parameter): nauty fixes the signatures
  static void refine(graph*, int* labels, int* ends, int level, int* cells, int*, set* active,
                     int* code, int words, int) {
    constexpr Hash kCodes = 0x7fff;
    Search& search = *current;
    Budget& budget = search.budget_;
    const std::uint64_t allowed = budget.patience() + kFreePasses * search.graph_.volume();
    if (search.call_.is_too_deep(level) || budget.spent() - search.last_success_ > allowed)
      throw GaveUp();
    std::vector<std::uint32_t> splitters;
    for (int word = 0; word < words; ++word) {
      // nauty counts a word's bits from the highest.
      for (setword rest = active[word]; rest != 0; rest ^= std::bit_floor(rest)) {
        splitters.push_back(word * WORDSIZE + std::countl_zero(rest));
      }
    }
    const std::size_t size = search.graph_.size();
    const auto refined = search.node_.refine({labels, size}, {ends, size}, level, splitters);
    *cells = refined.cells;
    *code = static_cast<int>(refined.trace % kCodes);
    search.call_.reach_level(level, size);
  }

  static int target_cell(graph*, int*, int* ends, int level, int last_careful_level, boolean,
                         int hint, int, int vertices) {
    if (hint >= 0 && ends[hint] > level && (hint == 0 || ends[hint - 1] <= level)) return hint;
    if (level <= last_careful_level) return static_cast<int>(current->node_.most_joined_cell());
    const int* open = std::find_if(ends, ends + vertices, [&](int end) { return end > level; });
    return static_cast<int>(open - ends) % vertices;
  }

  static boolean is_automorphism(graph*, int* images, boolean, int, int) {
    return current->node_.is_automorphism({images, current->graph_.size()}) ? TRUE : FALSE;
  }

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
  // NOLINTEND(readability-non-const-parameter)

  static inline thread_local Search* current = nullptr;

  const Graph& graph_;
  Budget& budget_;
  SearchNode node_;
  std::uint64_t last_success_;
  NautyCall call_;
  Automorphisms result_;
};

}  // namespace

NautyCall::NautyCall() : deepest_level_(deepest_level()) { nauty_is_running = true; }

NautyCall::~NautyCall() {
  nauty_is_running = false;
  nauty_freedyn();
  nautil_freedyn();
}

bool NautyCall::is_running() { return nauty_is_running; }

void NautyCall::probe_memory(std::size_t vertices) {
  constexpr std::size_t kBytesPerVertex = 256;
  constexpr std::size_t kMargin = 1U << 20U;
  ::operator delete(::operator new(kMargin + kBytesPerVertex * vertices));
}

void NautyCall::reach_level(int level, std::size_t vertices) {
  if (level > level_reached_) probe_memory(vertices);
  level_reached_ = std::max(level_reached_, level);
}

Automorphisms run_nauty(const Graph& graph, Budget& budget) {
  if (graph.size() > kMostVertices || budget.exhausted() || NautyCall::is_running()) return {};
  return Search(graph, budget).run();
}

}  // namespace orbical
