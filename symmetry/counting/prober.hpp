#pragma once

#include <optional>
#include <vector>

#include "symmetry/rewrite/propagator.hpp"

namespace orbical {

/// Unit propagation that tells which constraints it needed.
class Prober {
 public:
  explicit Prober(FormulaIndex& index)
      : index_(index),
        propagator_(index),
        needed_(std::size_t{index.formula().max_var()} + 1, false) {}

  /// The constraints by which the assumed literals, of distinct variables, propagate a conflict or
  /// all the forced ones. If none are forced, it must be a conflict. Nothing if they do not.
  std::optional<std::vector<ClauseIndex>> reasons(Clause assumed, Clause forced) {
    for (const Lit lit : assumed) propagator_.assign(lit);
    const std::optional<ClauseIndex> conflict = propagator_.propagate();
    std::optional<std::vector<ClauseIndex>> used;
    if (conflict) {
      use(*conflict, used.emplace());
    } else if (!forced.empty() &&
               std::ranges::all_of(forced, [&](Lit lit) { return propagator_.is_true(lit); })) {
      used.emplace();
      for (const Lit lit : forced) needed_[lit.var()] = true;
    }
    const auto& trail = propagator_.trail();
    for (std::size_t at = trail.size(); used && at-- > assumed.size();) {
      // A count forces many literals in a row, and is read once for them all.
      const bool is_repeat = !used->empty() && used->back() == trail[at].reason;
      if (needed_[trail[at].literal.var()] && !is_repeat) use(trail[at].reason, *used);
    }
    for (const auto& assigned : trail) needed_[assigned.literal.var()] = false;
    propagator_.reset();
    return used;
  }

 private:
  void use(ClauseIndex reason, std::vector<ClauseIndex>& used) {
    used.push_back(reason);
    const Clause literals = index_.formula()[reason];
    index_.budget().spend(1 + literals.size() / 4);
    for (const Lit lit : literals) {
      if (propagator_.is_false(lit)) needed_[lit.var()] = true;
    }
  }

  FormulaIndex& index_;
  Propagator propagator_;
  std::vector<bool> needed_;  // by variable
};

}  // namespace orbical
