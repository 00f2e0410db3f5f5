#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "symmetry/core/literal.hpp"

namespace orbical {

/// Looks at the assignments of a search, and objects to some with a clause.
class Watcher {
 public:
  Watcher() = default;
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  virtual ~Watcher() = default;

  /// Those that it sees, and that its clauses may hold.
  virtual std::vector<Lit> variables() const = 0;
  /// Hears of the search's work since the last call, and returns its own. Both are in the units of
  /// Budget.
  virtual std::uint64_t settle(std::uint64_t search_work) = 0;
  /// `values` is by literal code: 1, -1, or 0 for open. Returns a clause over watched variables
  /// that they violate, which stays valid until the next call, or an empty one to let the search go
  /// on. On a model, that ends the search.
  virtual Clause object_to(std::span<const std::int8_t> values, bool is_model) = 0;
};

}  // namespace orbical
