#pragma once

#include <array>
#include <string_view>

#include "symmetry/core/formula.hpp"

namespace orbical::generator {

/// Those from kLadder on are for at-most-one. With another bound they give kSequential.
enum class Encoding : std::uint8_t {
  kSequential,
  kSequentialBothWays,
  kTotalizer,
  kTotalizerBothWays,
  kModulo,
  kNetwork,
  kLadder,
  kBitwise,
  kCommander,
  kProduct,
};
inline constexpr std::array<std::string_view, 10> kEncodingNames{
    "sequential", "sequential2", "totalizer", "totalizer2", "modulo",
    "network",    "ladder",      "bitwise",   "commander",  "product"};

/// Each adds variables after the formula's highest, which must not be below the inputs'.
void add_at_most(Formula& formula, Clause inputs, Var most, Encoding encoding);
void add_at_least(Formula& formula, Clause inputs, Var least, Encoding encoding);
/// The encodings that go both ways use one counter for both bounds.
void add_exactly(Formula& formula, Clause inputs, Var number, Encoding encoding);

}  // namespace orbical::generator
