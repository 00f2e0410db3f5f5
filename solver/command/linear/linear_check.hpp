#pragma once

#include "solver/command/arguments.hpp"
#include "solver/input/linear_input.hpp"
#include "solver/optimise/optimiser.hpp"

namespace orbical {

/// --check for an OPB, WCNF or KNF input. Each checker gets the user's own file if it can read it.
class LinearCheck {
 public:
  /// Both must outlive it. Throws if --check=cake lacks its program.
  LinearCheck(const LinearInput& input, const Arguments& arguments, std::string veripb);

  bool needs_copy() const { return own_file_.empty(); }
  /// Whether the checkers confirm just these bounds, or without an objective this answer. It is
  /// false after a stop, and throws, as check_proof. `copy` is the clean copy, if that is needed.
  bool run(const Bounds& bounds, const std::string& copy, const std::string& proof) const;

 private:
  std::string verdict_of(const Bounds& bounds) const;
  bool run_cake(const std::string& kernel, const std::string& verdict) const;

  const LinearInput& input_;
  std::string veripb_;
  /// Empty if VeriPB cannot read it.
  std::string own_file_;
  /// Empty if it was not asked for.
  std::string cakepb_;
  InputFormat format_of_cakepb_ = InputFormat::kOpb;
};

}  // namespace orbical
