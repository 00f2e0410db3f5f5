#pragma once

#include <vector>

#include "proof/search_proof.hpp"

namespace orbical {

/// CaDiCaL numbers the variables that it adds after the highest that it has. So once it has added
/// one, a caller's new variables need other numbers inside it. With 5 of the caller's and then 2 of
/// its own, the caller's 6 is its 8.
class CadicalVariables {
 public:
  /// The caller's highest.
  Var count() const { return alike_ + static_cast<Var>(later_.size()); }

  /// For a caller's `highest` beyond count(). Returns how many the solver must then have.
  Var grow(Var highest, Var in_solver) {
    if (in_solver <= alike_) return alike_ = highest;
    owners_.resize(in_solver - alike_, 0);
    while (count() < highest) {
      owners_.push_back(count() + 1);
      later_.push_back(alike_ + static_cast<Var>(owners_.size()));
    }
    return alike_ + static_cast<Var>(owners_.size());
  }

  int to_solver(Lit lit) const {
    return (lit.var() <= alike_ ? lit : Lit(later_[lit.var() - alike_ - 1], lit.negated()))
        .dimacs();
  }
  /// The solver's own variables begin at SearchProof::kFirstExtension.
  Lit from_solver(Lit lit) const {
    if (lit.var() <= alike_) return lit;
    const Var at = lit.var() - alike_ - 1;
    const bool is_callers = at < owners_.size() && owners_[at] != 0;
    return Lit(is_callers ? owners_[at] : SearchProof::kFirstExtension + at, lit.negated());
  }
  Lit from_solver(int literal) const { return from_solver(Lit::from_dimacs(literal)); }
  static bool is_extension(Lit lit) { return lit.var() >= SearchProof::kFirstExtension; }

 private:
  /// Up to here both use the same numbers. The two lists go on from there.
  Var alike_ = 0;
  std::vector<Var> later_;
  /// 0 for a variable of the solver's own.
  std::vector<Var> owners_;
};

}  // namespace orbical
