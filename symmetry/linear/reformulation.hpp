#pragma once

#include <deque>

#include "symmetry/linear/sum_tree.hpp"

namespace orbical {

/// An objective, rewritten as a bound plus costs that are still open. Each core, "at least k of
/// these costly literals are true", moves cost into the bound, and gives the thresholds of its
/// count a cost instead.
class Reformulation {
 public:
  explicit Reformulation(std::span<const WideTerm> costs);

  Wide bound() const { return bound_; }
  /// The objective's terms, and then the thresholds, each with what is left of its cost.
  const std::vector<WideTerm>& open_costs() const { return open_; }
  Wide cost_of(Lit lit) const;

  /// The line says just that `least` of the literals are true. Each has an open cost.
  void add_core(Clause literals, std::uint32_t least, Line line);
  /// Gives the next threshold to each core that is new, or whose last one has been in a core.
  /// Putting that off lets a solver find disjoint cores first. Returns whether there was any.
  bool extend(ClauseSink& sink, Budget& budget);

  /// The objective is at least the bound.
  Line derive_bound(Deriver& deriver) const;
  /// From a cutoff, a sum of the objective's negated terms: the same over the open costs.
  Line derive_cutoff(Line cutoff, Deriver& deriver) const;

 private:
  struct Core {
    std::vector<WideTerm> terms;
    Wide weight;
    /// Its count is at least this, less the false ones among its thresholds up to this.
    std::uint32_t reached;
    Line line;
    std::optional<SumTree> tree = std::nullopt;
    Lit last_threshold = {};
  };

  void add_open(WideTerm term, std::size_t core);
  std::vector<Deriver::Multiple> lines_of_cores() const;

  Wide bound_ = 0;
  std::vector<WideTerm> open_;
  /// Beside open_: whose threshold it is.
  std::vector<std::size_t> owners_;
  std::unordered_map<std::uint32_t, std::size_t> place_of_code_;
  std::deque<Core> cores_;
  std::vector<std::size_t> to_extend_;
};

}  // namespace orbical
