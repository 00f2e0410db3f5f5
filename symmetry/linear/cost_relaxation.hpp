#pragma once

#include "symmetry/linear/cost_program.hpp"
#include "symmetry/linear/trail.hpp"

namespace orbical {

/// The linear program of a trail's facts, under its values. Nothing that it finds is trusted: its
/// multipliers become integers, and the trail gets the exact sum.
class CostRelaxation {
 public:
  /// The arguments must outlive it.
  CostRelaxation(Trail& trail, std::span<const Var> variables, std::span<const WideTerm> costs,
                 Budget& budget);

  /// The program takes it in once a point violates it.
  void watch(Trail::FactId id) { waiting_.push_back(id); }
  /// Returns whether the point violates any.
  bool take_violated();
  /// Gives up the rows that do not bear on the point. They are watched again.
  void drop_loose_rows();

  /// Returns whether there is a point. It may give up on one that would cost more than the limit.
  bool solve(std::optional<Wide> most_cost);
  const Fractions& point() const { return program_.point(); }
  double cost() const { return program_.cost(); }
  /// After solve(): applies the sum that the multipliers suggest, with the fact that states the
  /// limit. Returns whether the trail has gained by it.
  bool prune(std::optional<Trail::FactId> cutoff);

  struct Bound {
    Wide cost = 0;
    /// With the axioms, and divided, they say that the costs add up to so much.
    std::vector<Deriver::Multiple> lines;
    std::vector<WideTerm> axioms;
    Wide divisor = 1;
  };
  /// After solve(). It holds without the trail's values.
  std::optional<Bound> bound();

 private:
  /// None if a number grows too large.
  std::optional<Fact> add_up(std::span<const double> factors, double scale, const Fact* once);
  double scale_for(std::span<const double> factors) const;

  Trail& trail_;
  std::span<const WideTerm> costs_;
  Budget& budget_;
  std::size_t variables_;
  CostProgram program_;
  CostProgram::Result result_ = CostProgram::Result::kFailed;
  std::vector<Trail::FactId> taken_;
  std::vector<Trail::FactId> waiting_;
  /// By variable: the coefficient of its positive literal. All are 0 between two sums.
  std::vector<Wide> sums_;
};

}  // namespace orbical
