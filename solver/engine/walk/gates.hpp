#pragma once

#include <vector>

#include "symmetry/core/formula.hpp"

namespace orbical {

/// A *gate* is a helper literal that is true just where one of its short clauses asks for it, such
/// as "p and q meet". No gate is the input of another.
struct Gates {
  enum class Role : std::uint8_t {
    kConstraint,
    kDefinition,
    /// The converse of a definition, which holds by itself.
    kImplied
  };

  explicit Gates(const Formula& formula);
  bool has(Var var) const { return static_cast<bool>(by_variable[var]); }

  std::vector<Lit> by_variable;
  /// By constraint.
  std::vector<Role> roles;
};

}  // namespace orbical
