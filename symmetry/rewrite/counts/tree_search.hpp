#pragma once

#include "symmetry/core/formula_index.hpp"
#include "symmetry/rewrite/counts/forest.hpp"

namespace orbical {

/// Where to look through wires that only copy another, as simplification leaves them.
struct Copies {
  enum Where : std::uint8_t { kNowhere, kAtSeedsOnly, kAnywhere };

  Copies(Where place, std::vector<bool> literals = {})  // NOLINT(*-explicit-*)
      : where(place), also(std::move(literals)) {}
  bool may_be(Lit lit) const {
    return where == kAnywhere || (lit.code() < also.size() && also[lit.code()]);
  }

  Where where;
  /// By literal code: wires that may be copies wherever they stand.
  std::vector<bool> also;
};

/// Whether a tree may end in outputs that other clauses use, such as "at least k" and "more than
/// k". A narrow counter that is lost half way looks the same, so this is for the last search.
enum class Outputs : bool { kNone, kAllowed };

/// Finds sequential counters, BDDs, totalizers, modulo totalizers and networks by their structure
/// alone. If the budget ends, it returns what it has.
Forest find_trees(FormulaIndex& index, const Copies& copies, Outputs outputs);

}  // namespace orbical
