#pragma once

#include "symmetry/counting/rows.hpp"
#include "symmetry/linear/trail.hpp"

namespace orbical {

/// Chooses a decision by how far earlier ones on its variable have raised the linear program's
/// cost.
class PseudoCosts {
 public:
  explicit PseudoCosts(Var max_var) : records_(Lit(max_var + 1).code()) {}

  /// None if every open variable is 0 or 1 at the point.
  Lit choose(std::span<const Var> variables, const Fractions& point, const Trail& trail,
             double cost);
  /// The cost after the last choice, or none if there was no point.
  void observe(std::optional<double> cost);

 private:
  struct Record {
    double gains = 0;
    double count = 0;
  };
  struct Choice {
    Lit literal;
    double distance;
    double cost;
  };

  double gain_of(Lit lit) const;

  std::vector<Record> records_;  // by code
  Record of_all_;
  std::optional<Choice> last_;
};

}  // namespace orbical
