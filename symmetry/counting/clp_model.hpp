#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "symmetry/core/budget.hpp"

class ClpSimplex;

namespace orbical {

/// A linear program in CLP that is silent, bills each iteration, and survives CLP's assertions.
class ClpModel {
 public:
  explicit ClpModel(Budget& budget);
  ClpModel(const ClpModel&) = delete;
  ClpModel& operator=(const ClpModel&) = delete;
  ~ClpModel();

  /// Returns false if CLP fails, or has before. Throws what the budget has thrown meanwhile.
  bool enter(const std::function<void(ClpSimplex&)>& call);
  bool has_failed() const { return !simplex_; }
  /// Unless it has failed, and not during a call.
  const ClpSimplex& model() const;
  /// If the rows have no solution: factors under which they add up to a contradiction. They may be
  /// missing.
  std::vector<double> ray() const;

 private:
  struct Simplex;
  std::unique_ptr<Simplex> simplex_;
};

}  // namespace orbical
