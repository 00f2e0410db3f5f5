#pragma once

#include "symmetry/counting/clp_model.hpp"
#include "symmetry/counting/rows.hpp"
#include "symmetry/linear/normal_form.hpp"

namespace orbical {

/// Looks for the cheapest fractional point that satisfies some inequalities. It computes in
/// floating point, so its answers are only suggestions.
class CostProgram {
 public:
  enum class Result : std::uint8_t { kPoint, kTooDear, kNoPoint, kFailed };

  /// Only these variables may occur.
  CostProgram(std::span<const Var> variables, std::span<const WideTerm> costs, Budget& budget);

  void add(std::span<const WideInequality* const> rows);
  /// By row. Those that are kept close up.
  void remove(const std::vector<bool>& is_removed);
  /// Each variable is 0, 1 or free, as `value` says by -1, 1 or 0.
  void set_bounds(const std::function<int(Var)>& value);
  /// It goes on from the last basis, and may stop once the cost is above the limit.
  Result solve(std::optional<Wide> most_cost);

  const Fractions& point() const { return point_; }
  double cost() const { return cost_; }
  /// For each row. After kNoPoint they add up to a contradiction, and else to the bound on the
  /// cost. They may be missing.
  std::vector<double> multipliers() const;

 private:
  void solve_without_rows();

  Budget& budget_;
  ClpModel clp_;
  std::vector<Var> variables_;
  std::vector<int> column_of_;  // by variable
  std::vector<int> values_;     // by column
  std::vector<double> objective_;
  /// What each row, and the objective, is divided by.
  std::vector<double> scales_;
  double scale_of_cost_ = 1;
  double cost_at_zero_ = 0;
  Fractions point_;
  double cost_ = 0;
  Result result_ = Result::kFailed;
};

}  // namespace orbical
