#pragma once

#include <optional>

#include "solver/engine/answer.hpp"

namespace orbical {

/// Solves constraints that each want an odd number of their literals true.
class ParitySolver {
 public:
  /// Takes linear time. No constraint may be empty or repeat a variable.
  explicit ParitySolver(Formula constraints);

  /// The solution depends on the given values of these alone.
  std::span<const Var> parameters() const { return parameters_; }
  /// What solution_from() costs at most, in the units of Budget.
  std::uint64_t work() const;
  /// Variables in no constraint keep their values. Nothing if there is no solution.
  std::optional<Model> solution_from(Model values) const;

 private:
  using Bits = std::vector<std::uint64_t>;
  struct Definition {
    ClauseIndex constraint;
    Var variable;
  };

  std::size_t words() const;
  bool is_violated(ClauseIndex constraint, const Model& values) const;
  void follow_definitions(Model& values) const;
  /// By parameter: the checks that change when it is flipped and the definitions follow.
  std::vector<Bits> effects() const;

  Formula constraints_;
  std::vector<Var> parameters_;
  /// Each gives its variable from parameters and from variables defined before it.
  std::vector<Definition> definitions_;
  /// The constraints that define nothing.
  std::vector<ClauseIndex> checks_;
};

}  // namespace orbical
