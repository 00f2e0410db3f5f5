#pragma once

#include <optional>
#include <vector>

#include "symmetry/rewrite/certificate.hpp"

namespace orbical {

/// The terms add up to at least the degree. Coefficients are positive, and variables distinct.
struct Inequality {
  std::vector<Term> terms;
  std::int64_t degree = 0;

  /// By how much the degree exceeds all that the terms can give.
  std::int64_t shortfall() const;
  bool is_contradiction() const { return shortfall() > 0; }
  /// Rounds up.
  void divide(std::int64_t divisor);
};

/// Adds inequalities exactly.
class Adder {
 public:
  explicit Adder(Var max_var) : coefficients_(std::size_t{max_var} + 1, 0) {}

  void add_term(Term term, std::int64_t factor);
  void add_degree(std::int64_t degree, std::int64_t factor) { accumulate(degree_, degree, factor); }
  void add(const Inequality& inequality, std::int64_t factor);
  /// Starts over. There is no result if a number grew too large.
  std::optional<Inequality> take();

 private:
  void accumulate(std::int64_t& total, std::int64_t value, std::int64_t factor);

  std::vector<std::int64_t> coefficients_;  // of each variable's positive literal
  std::vector<Var> touched_;
  std::int64_t degree_ = 0;
  bool overflowed_ = false;
};

}  // namespace orbical
