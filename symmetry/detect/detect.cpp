// Cheap methods go first, and each leaves less for the next: colour refinement, flips by linear
// algebra, interchangeable points by local search, and nauty for the rest.

#include "symmetry/detect/detect.hpp"

#include "symmetry/detect/flip_basis.hpp"
#include "symmetry/detect/local_negations.hpp"
#include "symmetry/detect/model_graph.hpp"
#include "symmetry/detect/part_search.hpp"
#include "symmetry/detect/parts.hpp"
#include "symmetry/detect/pivots.hpp"

namespace orbical {
namespace {

/// Pinning a pivot hides the permutations that move it. A few flips are no burden to nauty, so
/// they are left to it.
constexpr std::size_t kFewestFlipsWorthPinning = 5;
/// Flips are fixed first, and what is beside them is sought again in the next round. So a search
/// for it gets only this part of the budget.
constexpr std::uint64_t kShareBesideFlips = 4;

/// Four points may act on a few variables so that two disjoint swaps together only negate.
bool includes_flips(const SwapChain& chain) {
  if (chain.points() != 4) return false;
  const Permutation both = chain.swaps[0].then(chain.swaps[2]);
  return std::ranges::all_of(both.moves(),
                             [](const auto& move) { return move.image.var() == move.var; });
}

class Detector {
 public:
  explicit Detector(FormulaIndex& index) : index_(index), budget_(index.budget()) {}

  Group run() && {
    const bool finished = budget_.attempt([&] { search(); });
    group_.complete = group_.complete && finished && group_.flips.empty() && !budget_.exhausted();
    std::erase_if(group_.components, std::mem_fn(&Component::is_trivial));
    return std::move(group_);
  }

 private:
  void search() {
    std::vector<Graph> parts = flips_and_parts();
    if (group_.flips.empty()) take_local_negations(parts);
    if (!group_.components_move_pivots) {
      for (Graph& part : parts) search_part(std::move(part));
      return;
    }
    budget_.attempt_within(budget_.left() / kShareBesideFlips, [&] {
      for (Graph& part : parts) {
        // One colour for all pivots, as each has a negation of its own.
        mark_pivots(part, [](Var) { return Hash{1}; });
        for (Graph& rest : independent_parts(part, 0, budget_)) search_part(std::move(rest));
      }
    });
  }

  void search_part(Graph part) {
    std::vector<Graph> parts;
    parts.push_back(std::move(part));
    group_.complete = search_parts(std::move(parts), 0, index_, group_.components.emplace_back()) &&
                      group_.complete;
  }

  std::vector<Graph> parts_under(const LiteralColours& colouring) {
    return independent_parts(build_model_graph(index_.formula(), colouring, budget_), 0, budget_);
  }

  /// Returns the parts that are left to search.
  std::vector<Graph> flips_and_parts() {
    LiteralColours colouring = colour_literals(index_.formula(), budget_);
    if (colouring.open_clauses.empty()) return {};
    std::vector<Flip> flips =
        flip_basis(flip_equations(index_.formula(), colouring, budget_), index_);
    if (flips.size() < kFewestFlipsWorthPinning) return parts_under(colouring);
    set_flips(std::move(flips));

    std::vector<bool> unflipped = colouring.movable;
    std::size_t flipped = 0;
    for (const Flip& flip : group_.flips) {
      for (const auto& move : flip.symmetry.moves()) {
        flipped += unflipped[move.var] ? 1 : 0;
        unflipped[move.var] = false;
      }
    }
    // A chain has three points or more, and the pivots must fit into one.
    if (3 * group_.flips.size() <= flipped) search_across_flips(colouring);
    // If all is flipped, pinned pivots are spread over the formula and leave too little to find.
    if (group_.components_move_pivots || std::ranges::find(unflipped, true) == unflipped.end())
      return {};
    for (const Flip& flip : group_.flips) colouring.pin(flip.pivot);
    return parts_under(colouring);
  }

  /// Seeks chains before any pivot is pinned, and then chooses pivots that spare them.
  void search_across_flips(const LiteralColours& colouring) {
    std::vector<Graph> rests;
    budget_.attempt_within(budget_.left() / kShareBesideFlips, [&] {
      for (Graph& part : parts_under(colouring)) {
        std::optional<Graph> pinned =
            take_chains(part, 0, index_, group_.components.emplace_back());
        rests.push_back(pinned ? std::move(*pinned) : std::move(part));
      }
    });
    for (Component& component : group_.components) {
      if (std::ranges::any_of(component.chains, includes_flips)) component = {};
      group_.components_move_pivots = group_.components_move_pivots || !component.chains.empty();
    }
    if (!group_.components_move_pivots) return;
    set_flips(with_pivots_at_first_points(group_.flips, group_.components, index_));
    budget_.attempt_within(budget_.left() / kShareBesideFlips, [&] {
      for (std::size_t at = 0; at < rests.size(); ++at) {
        Component& component = group_.components[at];
        mark_pivots(rests[at], [](Var pivot) { return Hash{pivot}; });
        search_parts(independent_parts(rests[at], 0, budget_), component.chains.empty() ? 0 : 1,
                     index_, component);
      }
    });
  }

  void take_local_negations(const std::vector<Graph>& parts) {
    std::vector<Flip> flips;
    budget_.attempt([&] {
      for (const Graph& part : parts) find_local_negations(part, index_, flips);
    });
    if (flips.size() < kFewestFlipsWorthPinning) return;
    set_flips(std::move(flips));
    group_.components_move_pivots = true;
  }

  void set_flips(std::vector<Flip> flips) {
    group_.flips = std::move(flips);
    is_pivot_.assign(index_.formula().max_var() + std::size_t{1}, false);
    for (const Flip& flip : group_.flips) is_pivot_[flip.pivot] = true;
  }

  /// Sets each pivot's positive literal apart.
  template <class Mark>
  void mark_pivots(Graph& graph, Mark mark) const {
    for (Vertex literal = 0; literal < graph.literal_count(); literal += 2) {
      const Var var = graph.variables[literal / 2];
      if (is_pivot_[var]) graph.colours[literal] = mix(graph.colours[literal], mark(var));
    }
  }

  FormulaIndex& index_;
  Budget& budget_;
  Group group_;
  std::vector<bool> is_pivot_;
};

}  // namespace

Group detect_symmetries(FormulaIndex& index) { return Detector(index).run(); }

}  // namespace orbical
