#pragma once

#include <optional>
#include <vector>

#include "symmetry/core/formula.hpp"
#include "symmetry/core/lists.hpp"

namespace orbical {

/// Unit propagation that measures how much easier an assignment makes the formula.
class Lookahead {
 public:
  /// The formula must outlive it. There is a weight for each variable.
  Lookahead(const Formula& formula, std::vector<float> weights);

  /// Takes back all but what the formula's units imply. False if they conflict.
  bool reset();
  /// False on a conflict, after which only reset() may follow.
  bool assign(Lit lit);
  /// The weight of the variables that it would assign and of the clauses that it would shorten, or
  /// none on a conflict.
  std::optional<double> probe(Lit lit);
  bool is_free(Var var) const { return !is_true(Lit(var)) && !is_true(~Lit(var)); }
  /// The free variables of the clauses that are shortened since reset(), the most affected first.
  std::vector<Var> affected_variables();
  /// In the units of Budget.
  std::uint64_t work() const { return work_; }

 private:
  bool is_true(Lit lit) const { return true_[lit.code()] != 0; }
  void push(Lit lit);
  bool propagate(std::size_t from);
  bool visit(Clause clause);
  void undo(std::size_t size);

  const Formula& formula_;
  std::vector<float> weights_;
  /// By the code of the literal that has become true.
  Lists implied_;
  Lists shortened_;
  std::vector<std::uint8_t> true_;
  std::vector<Lit> trail_;
  std::size_t units_ = 0;
  bool consistent_ = true;
  double gain_ = 0;
  std::vector<float> affected_;
  std::uint64_t work_ = 0;
};

}  // namespace orbical
