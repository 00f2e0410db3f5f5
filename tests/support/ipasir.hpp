#pragma once

#include <vector>

#include "solver/library/orbical.h"
#include "symmetry/core/formula.hpp"

namespace orbical::test {

inline constexpr int kSat = 10;
inline constexpr int kUnsat = 20;

class Ipasir {
 public:
  explicit Ipasir(const char* options = "--symmetry-delay=0") {
    if (orbical_set_option(handle_, options) != ORBICAL_OK)
      throw std::logic_error(orbical_last_error(handle_));
  }
  Ipasir(const Ipasir&) = delete;
  Ipasir& operator=(const Ipasir&) = delete;
  ~Ipasir() { ipasir_release(handle_); }

  void add(const std::vector<int>& clause) const {
    for (const int lit : clause) ipasir_add(handle_, lit);
    ipasir_add(handle_, 0);
  }
  /// With a selector, the clauses hold only if that is true.
  void add_all(const Formula& formula, int selector = 0) const {
    for (ClauseIndex index = 0; index < formula.size(); ++index) {
      for (const Lit lit : formula[index]) ipasir_add(handle_, lit.dimacs());
      if (selector != 0) ipasir_add(handle_, -selector);
      ipasir_add(handle_, 0);
    }
  }
  int solve(const std::vector<int>& assumptions = {}) const {
    for (const int lit : assumptions) ipasir_assume(handle_, lit);
    return ipasir_solve(handle_);
  }
  int val(int lit) const { return ipasir_val(handle_, lit); }
  bool failed(int lit) const { return ipasir_failed(handle_, lit) != 0; }
  void* handle() const { return handle_; }

 private:
  void* handle_ = ipasir_init();
};

}  // namespace orbical::test
