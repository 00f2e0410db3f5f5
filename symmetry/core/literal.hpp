#pragma once

#include <compare>
#include <cstdint>
#include <span>

namespace orbical {

using Var = std::uint32_t;

/// A variable with a sign. The default value, of variable 0, stands for "no literal".
class Lit {
 public:
  constexpr Lit() = default;
  constexpr explicit Lit(Var var, bool negated = false) : code_(2 * var + (negated ? 1 : 0)) {}

  static constexpr Lit from_code(std::uint32_t code) { return Lit(code / 2, code % 2 != 0); }
  static constexpr Lit from_dimacs(int value) {
    return Lit(static_cast<Var>(value < 0 ? -value : value), value < 0);
  }

  constexpr Var var() const { return code_ / 2; }
  constexpr bool negated() const { return code_ % 2 != 0; }
  /// A dense index: a literal and its negation differ in the lowest bit.
  constexpr std::uint32_t code() const { return code_; }
  constexpr int dimacs() const {
    return negated() ? -static_cast<int>(var()) : static_cast<int>(var());
  }

  constexpr Lit operator~() const { return from_code(code_ ^ 1U); }
  constexpr Lit operator^(bool negate) const { return negate ? ~*this : *this; }
  constexpr explicit operator bool() const { return var() != 0; }
  constexpr auto operator<=>(const Lit&) const = default;  // NOLINT(modernize-use-nullptr)

 private:
  std::uint32_t code_ = 0;
};

using Clause = std::span<const Lit>;

}  // namespace orbical
